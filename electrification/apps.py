from appraisal.plugins import config
from appraisal.text import msg


class ElectrificationConfig(config.PluginConfig):
    name = "electrification"
    section_title = msg("Communities")
    plugins = ("electrification.plugin.ConsumerSurplus",)
