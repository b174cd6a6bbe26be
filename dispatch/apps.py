from appraisal.plugins import config
from appraisal.text import msg


class DispatchConfig(config.PluginConfig):
    name = "dispatch"
    section_title = msg("Dispatch")
    plugins = ("dispatch.plugin.GenerationSavings", "dispatch.plugin.OneYear")
