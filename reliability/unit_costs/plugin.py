from collections.abc import Iterator

from appraisal.plugins.analyses import Calculator, Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import Notice
from appraisal.results import Figure, Result, Section, Step, Table
from appraisal.text import listing, msg, qty, verbatim
from reliability.shown import column, figure, step
from reliability.slips import unit_cost_notices
from reliability.unit_costs.engine import cost_per_mwh, household_surplus
from reliability.unit_costs.inputs import METHODS, UnitCostInputs

_PART = "4.IV.C.2"
_ABSURD_MULTIPLE = 10  # Of the tariff; our own round figure.


class UnitCosts(Calculator[UnitCostInputs]):
    label = msg("Unit costs of energy not served")
    summary = msg("What each sector loses for a MWh that is not served.")
    inputs = UnitCostInputs

    def calculate(
        self, inputs: UnitCostInputs, series_store: SeriesStore, progress: Progress
    ) -> Result:
        return Result.of(
            _sector_figures(inputs),
            [unit_costs_section(inputs)],
            [*household_notices(inputs), *_slips(inputs)],
            currency=inputs.currency,
        )


def _slips(costs: UnitCostInputs) -> Iterator[Notice]:
    for sector in costs.sectors:
        yield from unit_cost_notices(
            sector.name, float(cost_per_mwh(sector, costs)), costs.currency
        )


def _sector_figures(costs: UnitCostInputs) -> list[Figure]:
    return [
        figure(
            f"sector_{n}_cost_per_mwh",
            verbatim(s.name),
            cost_per_mwh(s, costs),
            f"{costs.currency}/MWh",
            2,
        )
        for n, s in enumerate(costs.sectors, start=1)
    ]


def unit_costs_section(costs: UnitCostInputs) -> Section:
    table = Table(
        key="unit_costs",
        title=msg("Unit cost by sector"),
        columns=[
            column("sector", msg("Sector")),
            column("method", msg("Valued by")),
            column("consumption_gwh", msg("Consumption"), "GWh/year", 2),
            column("product_millions", msg("Sector's GDP, in millions"), costs.currency, 1),
            column("adjustment", msg("Adjustment factor"), "%", 0),
            column("cost_per_mwh", msg("Unit cost"), f"{costs.currency}/MWh", 2),
        ],
        rows=[
            [
                s.name,
                METHODS[s.method],
                s.consumption_gwh,
                s.product_millions,
                s.adjustment,
                float(cost_per_mwh(s, costs)),
            ]
            for s in costs.sectors
        ],
        note=msg(
            "“{name}”, at prices of {date}.", name=costs.name, date=costs.priced_on.isoformat()
        ),
    )
    steps = [
        step(
            shown,
            msg("GDP in millions × adjustment factor × 1,000 / consumption"),
            listing(
                [
                    listing([qty(s.product_millions), qty(s.adjustment, "%"), qty(1000)], " × "),
                    qty(s.consumption_gwh, "GWh"),
                ],
                " / ",
            ),
            _PART,
        )
        for s, shown in zip(costs.sectors, _sector_figures(costs), strict=True)
        if s.method == "value_added"
    ]
    figures, household_steps = _household(costs)
    return Section(
        key="unit_costs",
        title=UnitCosts.label,
        figures=figures,
        tables=[table],
        steps=steps + household_steps,
    )


def _household(costs: UnitCostInputs) -> tuple[list[Figure], list[Step]]:
    if not (home := costs.household):
        return [], []
    found = household_surplus(home)
    elasticity = figure("household_elasticity", msg("Price elasticity"), found.elasticity, "", 4)
    highest = figure(
        "highest_price_per_kwh",
        msg("Most that a household would pay"),
        found.highest_price_per_kwh,
        f"{costs.currency}/kWh",
        4,
    )
    cost = figure(
        "household_cost_per_mwh",
        msg("Unit cost for households"),
        found.cost_per_mwh,
        f"{costs.currency}/MWh",
        2,
    )
    use, price = qty(home.use_kwh_per_month), qty(home.price_per_kwh)
    points = msg(
        "ln({use} / {other_use}) / ln({price} / {other_price})",
        use=use,
        price=price,
        other_use=qty(home.other_use_kwh_per_month),
        other_price=qty(home.other_price_per_kwh),
    )
    at_least = msg(
        "{price} × ({least} / {use})^(1 / {elasticity})",
        price=price,
        least=qty(home.least_use_kwh_per_month),
        use=use,
        elasticity=elasticity.shown,
    )
    per_use = listing(
        [
            qty(found.per_month, f"{costs.currency}/month", 2),
            qty(home.use_kwh_per_month, "kWh/month"),
        ],
        " / ",
    )
    return [elasticity, highest, cost], [
        step(elasticity, verbatim("η = ln(Qsi / Qx) / ln(Psi / Px)"), points, _PART),
        step(
            highest,
            msg("Pci = Psi × (Qmin / Qsi)^(1 / η), or the cap if that is lower"),
            at_least,
            _PART,
        ),
        step(cost, msg("[∫ a·P^η dP from Psi to Pci − (Pci − Psi) × Qmin] / Qsi"), per_use, _PART),
    ]


def household_notices(costs: UnitCostInputs) -> Iterator[Notice]:
    if not (home := costs.household) or home.price_cap_per_kwh is not None:
        return
    highest = household_surplus(home).highest_price_per_kwh
    if highest > _ABSURD_MULTIPLE * home.price_per_kwh:
        message = msg(
            "The households' unit cost assumes that they would pay up to {price}, {times} times "
            "the tariff. The methodology itself calls such a price illogical: consider a cap.",
            price=qty(highest, f"{costs.currency}/kWh", 2),
            times=qty(highest / home.price_per_kwh, "", 0),
        )
        yield Notice(code="household_price_uncapped", message=message)
