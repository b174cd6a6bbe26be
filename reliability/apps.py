from appraisal.plugins import config
from appraisal.text import msg


class ReliabilityConfig(config.PluginConfig):
    name = "reliability"
    section_title = msg("Transmission")
    section_summary = msg(
        "What an interruption costs and how often lines fail, to value works that back up the "
        "grid, enlarge it or hold its voltage."
    )
    plugins = (
        "reliability.works.TransmissionWorks",
        "reliability.assurance.plugin.EnergyNotServed",
        "reliability.capacity.plugin.CapacityRelief",
        "reliability.capacity.options.CapacityOptions",
        "reliability.voltage.plugin.VoltageQuality",
        "reliability.outages.plugin.OutageStatistics",
        "reliability.unit_costs.plugin.UnitCosts",
    )
