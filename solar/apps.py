from appraisal.plugins import config
from appraisal.text import msg


class SolarConfig(config.PluginConfig):
    name = "solar"
    section_title = msg("Solar")
    section_summary = msg(
        "Turn sunshine into the energy of a plant on the grid, a mini-grid or home systems."
    )
    plugins = ("solar.plugin.MiniGrid", "solar.plugin.HomeSystems", "solar.plugin.Photovoltaic")
