from appraisal.plugins import config
from appraisal.text import msg


class SolarConfig(config.PluginConfig):
    name = "solar"
    section_title = msg("Solar")
    plugins = ("solar.plugin.MiniGrid", "solar.plugin.HomeSystems", "solar.plugin.Photovoltaic")
