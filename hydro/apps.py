from appraisal.plugins import config
from appraisal.text import msg


class HydroConfig(config.PluginConfig):
    name = "hydro"
    section_title = msg("Hydro")
    plugins = (
        "hydro.plugin.SmallHydro",
        "hydro.river.plugin.GaugeSummary",
        "hydro.sizing.plugin.Sizing",
        "hydro.variable_cost.plugin.VariableCost",
    )
