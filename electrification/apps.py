from appraisal.plugins import config


class ElectrificationConfig(config.PluginConfig):
    name = "electrification"
