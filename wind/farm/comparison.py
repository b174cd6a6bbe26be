"""The result of the study of farm variants."""

from collections.abc import Iterator

from pydantic import JsonValue

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.problems import Notice
from appraisal.results import (
    Chart,
    Column,
    Figure,
    Marks,
    Proposal,
    Result,
    Section,
    Step,
    Table,
    Verdict,
)
from appraisal.results.citations import DEFINITION
from appraisal.results.structure import Cell
from appraisal.text import listing, msg, qty, verbatim
from appraisal.text.messages import PERCENT
from wind.citations import paper
from wind.farm.engine import FarmProduction
from wind.farm.inputs import FarmInputs
from wind.farm.results import CAPACITY, EQUIVALENT_HOURS
from wind.farm.variants import FarmVariant
from wind.inputs import COUNT
from wind.turbines.catalogue import Listed, all_credits
from wind.turbines.inputs import HUB_HEIGHT, RATED_POWER, ROTOR
from wind.turbines.results import curve_table, origin, turbine_notices

_NPV, _LEVELISED, _UNIT = msg("VANBE"), msg("Levelised cost"), msg("Unit cost, energy undiscounted")


def variants_result(
    variants: list[FarmVariant],
    current: FarmInputs,
    fitting: list[tuple[float, Listed]],
    currency: str,
    target_kw: float,
) -> Result:
    best, per_mwh = variants[0], f"{currency}/MWh"
    headline = [
        Figure(key="npv", label=_NPV, value=best.npv, unit=currency, decimals=0),
        Figure(
            key="levelised_cost_per_mwh",
            label=_LEVELISED,
            value=best.levelised_cost,
            unit=per_mwh,
            decimals=1,
        ),
        Figure(
            key="unit_cost_per_mwh", label=_UNIT, value=best.unit_cost, unit=per_mwh, decimals=1
        ),
    ]
    verdict = Verdict(
        code="finding",
        title=msg("The best variant is {name}", name=best.name),
        reason=msg("It has the highest VANBE of those compared.")
        if best.npv > 0
        else msg("It loses the least, but no variant has a positive VANBE."),
    )
    compared = Section(
        key="variants",
        title=msg("Farm variants"),
        charts=[_chart(variants, currency)],
        tables=[_table(variants, currency)],
        steps=list(_steps(best, headline, currency)),
    )
    curves = [
        curve_table(each.farm.turbine.turbine, origin(each.farm.turbine)).model_copy(
            update={"key": f"power_curve_{n}"}
        )
        for n, each in enumerate(variants, start=1)
    ]
    turbines = Section(
        key="turbines", title=msg("Turbines"), tables=[_catalogue_table(fitting, current), *curves]
    )
    return Result.of(
        headline,
        [compared, turbines],
        _notices(variants, target_kw),
        currency=currency,
        verdict=verdict,
        proposals=[
            _proposal(each, current, each is best) for each in variants if not each.is_current
        ],
    )


def _table(variants: list[FarmVariant], currency: str) -> Table:
    return Table(
        key="variants",
        title=msg("Turbines side by side"),
        columns=[
            Column(key="turbine", label=msg("Wind turbine")),
            Column(key="count", label=COUNT),
            Column(key="hub_height_m", label=HUB_HEIGHT, unit="m"),
            Column(key="capacity_mw", label=CAPACITY, unit="MW", decimals=2),
            Column(key="energy_mwh", label=msg("Energy in the first year"), unit="MWh", decimals=0),
            Column(key="equivalent_hours", label=EQUIVALENT_HOURS, unit="h", decimals=0),
            Column(key="investment", label=msg("Investment"), unit=currency, decimals=0),
            Column(
                key="levelised_cost_per_mwh", label=_LEVELISED, unit=f"{currency}/MWh", decimals=1
            ),
            Column(key="unit_cost_per_mwh", label=_UNIT, unit=f"{currency}/MWh", decimals=1),
            Column(key="npv", label=_NPV, unit=currency, decimals=0),
        ],
        rows=[_row(variant) for variant in variants],
        note=msg(
            "Investment and costs are at market prices, and the VANBE at social prices. The unit "
            "cost "
            "does not discount the energy, so do not compare it with a tariff: use the levelised "
            "cost."
        ),
    )


def _row(variant: FarmVariant) -> list[Cell]:
    farm, own, flow = variant.farm, variant.appraisal.own, variant.appraisal.cash_flow
    assert isinstance(own, FarmProduction)
    name, energy_mwh = farm.turbine.turbine.name, flow.context.timeline.at_start(own.energy_mwh)
    return [
        msg("{name} (current)", name=name) if variant.is_current else name,
        farm.count,
        farm.turbine.hub_height_m,
        float(own.capacity_mw),
        energy_mwh,
        float(own.p50_mwh / own.capacity_mw),
        float(flow.market_costs.investment.sum()),
        variant.levelised_cost,
        variant.unit_cost,
        variant.npv,
    ]


def _chart(variants: list[FarmVariant], currency: str) -> Chart:
    bars = Marks(label=_NPV, mark="bar", x=list(range(len(variants))), y=[v.npv for v in variants])
    # Numbered, because two variants may differ only in their cost.
    names = (f"{n}. {each.farm.turbine.turbine.name}" for n, each in enumerate(variants, start=1))
    return Chart(
        key="variants",
        title=_NPV,
        x_label=msg("Wind turbine"),
        x_names=list(names),
        y_unit=currency,
        marks=[bars],
    )


def _catalogue_table(fitting: list[tuple[float, Listed]], farm: FarmInputs) -> Table:
    return Table(
        key="catalogue",
        title=msg(
            "The catalogue at this site, on a tower of {height}",
            height=qty(farm.turbine.hub_height_m, "m"),
        ),
        columns=[
            Column(key="turbine", label=msg("Wind turbine")),
            Column(key="rated_kw", label=RATED_POWER, unit="kW", decimals=1),
            Column(key="rotor_m", label=ROTOR, unit="m", decimals=1),
            Column(key="plant_factor", label=msg("Gross plant factor"), unit=PERCENT, decimals=1),
            Column(key="equivalent_hours", label=EQUIVALENT_HOURS, unit="h", decimals=0),
        ],
        rows=[
            [
                each.turbine.name,
                each.turbine.rated_kw,
                each.turbine.rotor_m,
                factor,
                factor * HOURS_PER_YEAR,
            ]
            for factor, each in fitting
        ],
        note=listing(all_credits(), " "),
    )


def _steps(best: FarmVariant, headline: list[Figure], currency: str) -> Iterator[Step]:
    flow, cost = best.appraisal.cash_flow, qty(best.present_cost, currency, 0)
    yield Step(
        title=_LEVELISED,
        formula=msg(
            "present value of the costs, less the residual value ÷ present value of the energy"
        ),
        numbers=listing([cost, qty(flow.present(flow.valuation.delivered_mwh), "MWh", 0)], " ÷ "),
        value=headline[1].shown,
        source=DEFINITION,
    )
    yield Step(
        title=_UNIT,
        formula=msg(
            "present value of the costs, less the residual value ÷ all the energy, undiscounted"
        ),
        numbers=listing([cost, qty(best.delivered_mwh, "MWh", 0)], " ÷ "),
        value=headline[2].shown,
        source=paper(7),
    )


def _notices(variants: list[FarmVariant], target_kw: float) -> Iterator[Notice]:
    """A turbine may lose only because its curve is short or mistyped, so each has its say."""
    found = [[*each.harvest.notices(), *turbine_notices(each.farm.turbine)] for each in variants]
    shared = [notice for notice in found[0] if all(notice in others for others in found)]
    yield from shared
    for variant, notices in zip(variants, found, strict=True):
        for notice in notices:
            if notice not in shared:
                named = listing([variant.name, notice.message], ": ")
                yield notice.model_copy(update={"message": named})
        if variant.farm.turbine.turbine.rated_kw > target_kw:
            message = msg("{name} is larger than the target size.", name=variant.name)
            yield Notice(code="variant_above_target", message=message)
    if len(variants) > 1 and len({variant.farm.cost_per_kw for variant in variants}) == 1:
        message = msg(
            "Every turbine has the same cost per kW here, which favours large rotors. Enter each "
            "one's quoted cost before choosing."
        )
        yield Notice(code="same_cost_per_kw", message=message)


def _proposal(variant: FarmVariant, current: FarmInputs, recommended: bool) -> Proposal:
    farm, turbine = variant.farm, variant.farm.turbine
    changes: dict[str, JsonValue] = {
        "supply.count": farm.count,
        "supply.cost_per_kw": farm.cost_per_kw,
    }
    if turbine != current.turbine:
        curve = turbine.curve
        chosen: dict[str, JsonValue] = (
            {"curve": curve.entry_id} if curve else {"model": turbine.model}
        )
        changes["supply.turbine"] = {
            "basis": turbine.basis,
            "hub_height_m": turbine.hub_height_m,
            **chosen,
        }
    return Proposal(label=verbatim(variant.name), changes=changes, recommended=recommended)
