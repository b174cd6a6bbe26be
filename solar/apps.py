from appraisal.plugins import config


class SolarConfig(config.PluginConfig):
    name = "solar"
