from appraisal.plugins import config


class AppraisalConfig(config.PluginConfig):
    name = "appraisal"
    plugins = (
        "appraisal.builtin.declared_plant.DeclaredPlant",
        "appraisal.builtin.network.plugin.Network",
        "appraisal.builtin.no_production.NoProduction",
        "appraisal.builtin.energy_price.EnergyPrice",
        "appraisal.builtin.given_streams.GivenStreams",
        "appraisal.builtin.cost_efficiency.CostEfficiencyBenefit",
        "appraisal.energy_cost.plugin.EnergyCost",
        "appraisal.risk.sensitivity.plugin.Sensitivity",
        "appraisal.risk.montecarlo.plugin.MonteCarlo",
    )
