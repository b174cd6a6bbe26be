from appraisal.plugins import config
from appraisal.text import msg


class ReliabilityConfig(config.PluginConfig):
    name = "reliability"
    section_title = msg("Transmission")
    plugins = (
        "reliability.works.TransmissionWorks",
        "reliability.assurance.plugin.EnergyNotServed",
        "reliability.capacity.plugin.CapacityRelief",
        "reliability.capacity.options.CapacityOptions",
        "reliability.voltage.plugin.VoltageQuality",
        "reliability.outages.plugin.OutageStatistics",
        "reliability.unit_costs.plugin.UnitCosts",
    )
