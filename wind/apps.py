from appraisal.plugins import config
from appraisal.text import msg


class WindConfig(config.PluginConfig):
    name = "wind"
    section_title = msg("Wind")
    plugins = (
        "wind.plugin.WindFarm",
        "wind.plugin.WindMiniGrid",
        "wind.plugin.SiteAnalysis",
        "wind.plugin.SiteRanking",
        "wind.plugin.FarmVariants",
    )
