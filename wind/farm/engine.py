"""A farm's yearly energy and its cost lines."""

from dataclasses import dataclass
from statistics import NormalDist

from appraisal.arrays import KW_PER_MW, Amount
from appraisal.finance import suggested
from appraisal.finance.costs import Costs
from appraisal.plugins.contract import Context, Production
from appraisal.plugins.load import Profile
from appraisal.storage.isolated import ageing
from appraisal.text import msg
from wind.farm.inputs import EXCEEDANCES, USUAL_WAKE_LOSS, FarmInputs
from wind.harvest import Harvest
from wind.site.climate import Climate


@dataclass(frozen=True, kw_only=True)
class FarmProduction(Production):
    harvest: Harvest
    gross_mwh: Amount  # Of new turbines, like the next.
    p50_mwh: Amount


def wake_loss(inputs: FarmInputs) -> Amount:
    if inputs.wake_loss is not None:
        return inputs.wake_loss
    return USUAL_WAKE_LOSS if inputs.count > 1 else 0.0


def exceeded_share(level: str, uncertainty: float) -> float:
    """The energy exceeded with that level's probability, as a share of P50."""
    return 1 - NormalDist().inv_cdf(EXCEEDANCES[level]) * uncertainty


def wind_farm(inputs: FarmInputs, context: Context) -> FarmProduction:
    turbine = inputs.turbine.turbine
    harvest = Harvest(
        Climate.of(inputs.site, context.series_store), turbine, inputs.turbine.hub_height_m
    )
    gross_mwh = inputs.count * harvest.yearly_kwh(inputs.wind_share) / KW_PER_MW
    p50_mwh = (
        gross_mwh * (1 - wake_loss(inputs)) * inputs.availability * (1 - inputs.electrical_loss)
    )
    aged = ageing(inputs.degradation, inputs.life_years, context.timeline)
    capacity_kw, rate = inputs.count * turbine.rated_kw, context.exchange_rate(inputs.currency)
    return FarmProduction(
        capacity_mw=capacity_kw / KW_PER_MW,
        peak_mw=inputs.count * float(turbine.power_kw.max()) / KW_PER_MW,
        energy_mwh=p50_mwh * exceeded_share(inputs.appraised_on, inputs.uncertainty) * aged,
        profile=Profile(harvest.pattern, "hour"),
        # Several turbines seldom stop together, so their outages only lower the farm's power.
        availability=inputs.availability if inputs.count == 1 else 1.0,
        variable_cost_per_mwh=inputs.upkeep_per_mwh * rate,
        variable_cost_category="tradable",
        variable_cost_is_upkeep=True,
        costs=_costs(inputs, capacity_kw, rate),
        harvest=harvest,
        gross_mwh=gross_mwh,
        p50_mwh=p50_mwh,
    )


def _costs(inputs: FarmInputs, capacity_kw: float, rate: Amount) -> Costs:
    shares = inputs.cost_shares
    farm = suggested.investment(
        msg("Turbines and their works"),
        capacity_kw * inputs.cost_per_kw * rate,
        inputs.life_years,
        shares,
    )
    upkeep = suggested.operation(
        msg("O&M of the wind farm"), capacity_kw * inputs.upkeep_per_kw_year * rate, shares
    )
    return Costs.model_construct(investments=[farm], operation=[upkeep])
