"""The same scenario with each of several turbines, in the number that fits a target size."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import floor
from typing import Any

from appraisal.inputs.validation import validate
from appraisal.plugins.analyses import Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import Appraisal, appraise
from appraisal.text import listing
from wind.farm.engine import FarmProduction
from wind.farm.inputs import Candidate, FarmInputs, VariantsInputs
from wind.harvest import Harvest, ranked
from wind.site.climate import Climate
from wind.turbines.catalogue import Listed, usable
from wind.turbines.inputs import TurbineInputs

# For the automatic shortlist. Our own round figures.
_SHORTLIST = 8
_SIMILAR_POWER = 2  # From half to twice the scenario's turbine.
_GROUND_CLEARANCE = 0.25  # Of the hub height.


@dataclass(frozen=True)
class FarmVariant:
    farm: FarmInputs
    appraisal: Appraisal
    is_current: bool

    @property
    def harvest(self) -> Harvest:
        assert isinstance(self.appraisal.own, FarmProduction)
        return self.appraisal.own.harvest

    @property
    def name(self) -> str:
        chosen = self.farm.turbine
        return f"{self.farm.count} × {chosen.turbine.name} ({chosen.hub_height_m:g} m)"

    @property
    def npv(self) -> float:
        return float(self.appraisal.cash_flow.npv)

    @property
    def present_cost(self) -> float:
        flow = self.appraisal.cash_flow
        return float(flow.present(flow.market_costs.total))

    @property
    def delivered_mwh(self) -> float:
        """Over the whole horizon, undiscounted."""
        return float(self.appraisal.cash_flow.valuation.delivered_mwh.sum())

    @property
    def levelised_cost(self) -> float | None:
        flow = self.appraisal.cash_flow
        return float(flow.levelised_cost_per_mwh(flow.market_costs)) if self.delivered_mwh else None

    @property
    def unit_cost(self) -> float | None:
        """Avila-Prats and others, equation 7, which discounts the costs but not the energy."""
        return self.present_cost / self.delivered_mwh if self.delivered_mwh else None


def fitting_turbines(farm: FarmInputs, store: SeriesStore) -> list[tuple[float, Listed]]:
    """The catalogue's, with their gross plant factors, whose rotors fit the scenario's tower."""
    hub_m = farm.turbine.hub_height_m
    fitting = (
        each
        for each in usable().values()
        if each.turbine.rotor_m / 2 <= (1 - _GROUND_CLEARANCE) * hub_m
    )
    return ranked(fitting, Climate.of(farm.site, store), hub_m)


def _shortlist(farm: FarmInputs, target_kw: float, store: SeriesStore) -> list[Candidate]:
    own_kw = min(farm.turbine.turbine.rated_kw, target_kw)
    least, most = own_kw / _SIMILAR_POWER, min(own_kw * _SIMILAR_POWER, target_kw)
    keys = [
        each.key
        for _, each in fitting_turbines(farm, store)
        if least <= each.turbine.rated_kw <= most and not each.is_design
    ]
    return [Candidate(model=key) for key in keys[:_SHORTLIST]]


def _turbine(farm: FarmInputs, candidate: Candidate) -> TurbineInputs:
    given: dict[str, Any] = {"hub_height_m": candidate.hub_height_m or farm.turbine.hub_height_m}
    if candidate.curve:
        given |= {"basis": "own", "curve": candidate.curve.as_document()}
    try:
        return validate(TurbineInputs, given | {"model": candidate.model})
    except InputError as error:
        name = candidate.curve.name if candidate.curve else str(candidate.model)
        raise InputError(*(listing([name, p.message], ": ") for p in error.problems)) from None


def _farms(inputs: VariantsInputs, farm: FarmInputs, store: SeriesStore) -> Iterator[FarmInputs]:
    target_kw = inputs.target_kw(farm)

    def sized(turbine: TurbineInputs, cost_per_kw: float | None) -> FarmInputs:
        count = max(floor(round(target_kw / turbine.turbine.rated_kw, 9)), 1)
        cost = farm.cost_per_kw if cost_per_kw is None else cost_per_kw
        changed = {"turbine": turbine, "count": count, "cost_per_kw": cost}
        return validate(FarmInputs, farm.model_copy(update=changed).as_document(), on_page=True)

    yield sized(farm.turbine, None)
    for candidate in inputs.candidates or _shortlist(farm, target_kw, store):
        yield sized(_turbine(farm, candidate), candidate.cost_per_kw)


def farm_variants(
    inputs: VariantsInputs,
    current: FarmInputs,
    scenario: ScenarioInputs,
    store: SeriesStore,
    progress: Progress,
) -> list[FarmVariant]:
    """With the scenario's own turbine among them, and the highest VANBE first."""
    farms: list[FarmInputs] = []
    for farm in _farms(inputs, current, store):
        farms += [] if any(_alike(farm, other) for other in farms) else [farm]
    variants = []
    for done, farm in enumerate(farms):
        progress(done / len(farms))
        appraisal = appraise(scenario.model_copy(update={"supply": farm}), store)
        variants.append(FarmVariant(farm, appraisal, _alike(farm, current)))
    return sorted(variants, key=lambda variant: -variant.npv)


def _alike(one: FarmInputs, other: FarmInputs) -> bool:
    def essence(farm: FarmInputs) -> tuple[object, ...]:
        turbine = farm.turbine
        return (
            farm.count,
            farm.cost_per_kw,
            turbine.hub_height_m,
            turbine.basis,
            turbine.model,
            turbine.curve,
        )

    return essence(one) == essence(other)
