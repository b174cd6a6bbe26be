from appraisal.plugins import config
from appraisal.text import msg


class WindConfig(config.PluginConfig):
    name = "wind"
    section_title = msg("Wind")
    section_summary = msg(
        "Study and rank wind sites, choose a turbine, and estimate a farm's energy."
    )
    plugins = (
        "wind.plugin.WindFarm",
        "wind.plugin.WindMiniGrid",
        "wind.plugin.SiteAnalysis",
        "wind.plugin.SiteRanking",
        "wind.plugin.FarmVariants",
    )
