from appraisal.plugins import config
from appraisal.text import msg


class ElectrificationConfig(config.PluginConfig):
    name = "electrification"
    section_title = msg("Communities")
    section_summary = msg(
        "Estimate the demand of a community without service, and what electricity is worth to it."
    )
    plugins = ("electrification.plugin.ConsumerSurplus",)
