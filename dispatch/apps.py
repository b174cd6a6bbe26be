from appraisal.plugins import config
from appraisal.text import msg


class DispatchConfig(config.PluginConfig):
    name = "dispatch"
    section_title = msg("Dispatch")
    section_summary = msg(
        "Describe a power system, and value a plant by the dearer generation that it displaces."
    )
    plugins = ("dispatch.plugin.GenerationSavings", "dispatch.plugin.OneYear")
