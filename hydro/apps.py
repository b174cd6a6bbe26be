from appraisal.plugins import config


class HydroConfig(config.PluginConfig):
    name = "hydro"
