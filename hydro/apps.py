from appraisal.plugins import config
from appraisal.text import msg


class HydroConfig(config.PluginConfig):
    name = "hydro"
    section_title = msg("Hydro")
    section_summary = msg(
        "Turn a river's flows into a small plant's energy and size, or find the variable cost of "
        "running plants."
    )
    plugins = (
        "hydro.plugin.SmallHydro",
        "hydro.river.plugin.GaugeSummary",
        "hydro.sizing.plugin.Sizing",
        "hydro.variable_cost.plugin.VariableCost",
    )
