"""Turbines for the calmest month of the design year, checked by the hourly battery balance."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW, Amount, Array
from appraisal.finance import suggested
from appraisal.finance.costs import Costs
from appraisal.plugins.contract import Context, Production
from appraisal.problems import InputError
from appraisal.storage import isolated
from appraisal.storage.equipment import Equipment, storage_equipment
from appraisal.storage.service import Service, service_of
from appraisal.storage.sizing import Storage, whole
from appraisal.text import msg, verbatim
from wind.harvest import Harvest
from wind.isolated.inputs import IsolatedInputs
from wind.site.climate import Climate


@dataclass(frozen=True)
class Design:
    inputs: IsolatedInputs
    storage: Storage
    calmest_daily_kwh: Amount  # From one turbine in the design year, after its losses.

    @property
    def efficiency(self) -> float:
        """As if all the energy went through the batteries, which errs on the safe side."""
        return self.inputs.batteries.efficiency * self.inputs.inverter.efficiency

    @property
    def count(self) -> Amount:
        if self.inputs.count:
            return self.inputs.count
        if not np.all(self.calmest_daily_kwh):
            raise InputError(
                msg("In the calmest month the turbine gives nothing. Type the number of turbines.")
            )
        wanted_kwh = self.storage.daily_kwh * (1 + self.inputs.margin)
        return whole(wanted_kwh / (self.calmest_daily_kwh * self.efficiency))


@dataclass(frozen=True, kw_only=True)
class IsolatedProduction(Production):
    harvest: Harvest
    design: Design
    service: Service
    equipment: list[Equipment]  # In the inputs' currency.


def isolated_system(inputs: IsolatedInputs, context: Context) -> IsolatedProduction:
    timeline, load, turbine = (
        context.timeline,
        isolated.load_of(inputs, context),
        inputs.turbine.turbine,
    )
    harvest = Harvest(
        Climate.of(inputs.site, context.series_store), turbine, inputs.turbine.hub_height_m
    )
    year = isolated.year_to_size_for(inputs, timeline)
    storage = isolated.storage_for(inputs, inputs.diesel, load, year)
    # Sized for the site's own wind: a weaker one then shows as cuts, not as more turbines.
    expected_kw = _mean_kw(inputs, harvest, 1.0, context)[..., year, np.newaxis]
    design = Design(inputs, storage, 24 * expected_kw * harvest.by_month.min())
    regulator_kw = design.count * float(turbine.power_kw.max())
    plant_kw = design.count * _mean_kw(inputs, harvest, inputs.wind_share, context)
    service = service_of(
        harvest.pattern, load, storage.charged_by(plant_kw, regulator_kw), timeline.operating
    )
    equipment = [
        Equipment(
            verbatim(turbine.name),
            design.count,
            "",
            turbine.rated_kw * inputs.cost_per_kw,
            inputs.life_years,
        ),
        Equipment(
            msg("Rectifier and charge regulator"),
            regulator_kw,
            "kW",
            inputs.regulator_cost_per_kw,
            inputs.regulator_life_years,
        ),
        *storage_equipment(storage),
    ]
    fuel = service.fuel_cost_per_mwh(inputs.diesel, timeline) if inputs.diesel else 0.0
    rate = context.exchange_rate(inputs.currency)
    return IsolatedProduction(
        capacity_mw=isolated.plain(design.count * turbine.rated_kw / KW_PER_MW),
        peak_mw=isolated.plain((storage.inverter_kw + storage.diesel_kw) / KW_PER_MW),
        energy_mwh=service.served_mwh,
        follows_load=context.load is not None,
        profile=None if context.load else isolated.load_pattern(load, year),
        variable_cost_per_mwh=fuel * rate,
        variable_cost_category="fuel" if inputs.diesel else None,
        costs=_costs(inputs, equipment, rate),
        harvest=harvest,
        design=design,
        service=service,
        equipment=equipment,
    )


def _mean_kw(
    inputs: IsolatedInputs, harvest: Harvest, wind_share: Amount, context: Context
) -> Array:
    """Of one turbine in each year, after its losses."""
    kept = inputs.availability * (1 - inputs.electrical_loss)
    aged = isolated.ageing(inputs.degradation, inputs.life_years, context.timeline)
    return harvest.yearly_kwh(wind_share) / HOURS_PER_YEAR * kept * aged


def _costs(inputs: IsolatedInputs, equipment: list[Equipment], rate: Amount) -> Costs:
    shares = inputs.cost_shares
    assets = [each.line(rate, shares, None) for each in equipment]
    upkeep = suggested.upkeep(msg("O&M of the wind system"), inputs.upkeep, assets, shares)
    return Costs.model_construct(investments=assets, operation=[upkeep])
