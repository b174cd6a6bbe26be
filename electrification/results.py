"""Figures, tables and explanation steps of the consumer surplus."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from appraisal.arrays import KW_PER_MW
from appraisal.plugins.contract import Context
from appraisal.profile.sections.market import CONSUMER_CLASSES
from appraisal.results import Column, Figure, Section, Step, Table
from appraisal.results.citations import snip
from appraisal.results.structure import Cell
from appraisal.text import Text, listing, msg, qty, verbatim
from appraisal.text.messages import PERCENT
from electrification.charts import demand_chart
from electrification.community import MONTHS
from electrification.demand import ClassDemand
from electrification.engine import DemandCurve, Month
from electrification.surplus import Surplus

_OUR_ADDITION = msg(
    "Our addition to the methodology, so that supply is paid for once; see the methods manual."
)


@dataclass(frozen=True)
class FirstYear:
    """One class, in the first year of operation."""

    consumers: ClassDemand
    curve: DemandCurve | None
    connected: float
    served_kwh: float
    freed: float
    added: float

    @property
    def label(self) -> Text:
        return CONSUMER_CLASSES[self.consumers.key]


def _first_year(
    consumers: ClassDemand, month: Month, surplus: Surplus, context: Context
) -> FirstYear:
    year, demand = context.timeline.first_operating_year, consumers.demand
    curve = None
    if isinstance(demand, DemandCurve):
        curve = replace(
            demand,
            surveyed_kwh=demand.surveyed_kwh[year],
            saturation_kwh=demand.saturation_kwh[year],
        )
    served_kwh = consumers.kwh_per_month * surplus.served_share
    yearly = (consumers.connected, served_kwh, month.resources_freed, month.added_consumption)
    return FirstYear(consumers, curve, *(float(values[year]) for values in yearly))


def surplus_section(surplus: Surplus, context: Context) -> Section:
    classes = [
        _first_year(consumers, month, surplus, context) for consumers, month in surplus.classes
    ]
    figures = _figures(classes, surplus, context)
    return Section(
        key="benefit",
        title=msg("Consumer surplus in the first year of operation"),
        figures=list(figures.values()),
        charts=[
            demand_chart(each.consumers, each.curve, each.served_kwh, context)
            for each in classes
            if each.curve
        ],
        tables=[
            _by_class(classes, context),
            _load_by_year(surplus, context),
            *(_class_by_year(*pair, context) for pair in surplus.classes),
        ],
        steps=[
            *(step for each in classes for step in _class_steps(each, context)),
            *_total_steps(classes, figures, surplus, context),
        ],
    )


def _figures(classes: list[FirstYear], surplus: Surplus, context: Context) -> dict[str, Figure]:
    first, yearly = context.timeline.at_start, context.money("year")
    rows = [
        *(
            (
                f"{each.consumers.key}_surplus_per_month",
                msg("{consumers}: surplus of each", consumers=each.label),
                each.freed + each.added,
                context.money("month"),
                4,
            )
            for each in classes
        ),
        (
            "consumer_surplus_per_year",
            msg("Surplus of all consumers"),
            first(surplus.streams[0].social + surplus.streams[1].social),
            yearly,
            2,
        ),
        (
            "operator_margin_per_year",
            msg("Operator's margin"),
            first(surplus.revenue - surplus.energy_bought),
            yearly,
            2,
        ),
        ("connections", msg("Connections"), first(surplus.load.connections), "", 0),
        (
            "required_energy_mwh",
            msg("Energy to be supplied"),
            first(surplus.load.energy_mwh),
            "MWh/year",
            1,
        ),
        (
            "required_peak_kw",
            msg("Peak to be supplied"),
            first(surplus.load.peak_mw) * KW_PER_MW,
            "kW",
            1,
        ),
        ("served_share", msg("Share of demand served"), first(surplus.served_share), PERCENT, 1),
    ]
    return {
        key: Figure(key=key, label=label, value=value, unit=unit, decimals=decimals)
        for key, label, value, unit, decimals in rows
    }


def _monthly_columns(context: Context) -> list[Column]:
    return [
        Column(
            key="resources_freed",
            label=msg("Resources freed"),
            unit=context.money("month"),
            decimals=3,
        ),
        Column(
            key="added_consumption",
            label=msg("Added consumption"),
            unit=context.money("month"),
            decimals=3,
        ),
    ]


def _by_class(classes: list[FirstYear], context: Context) -> Table:
    def today(curve: DemandCurve | None) -> list[Cell]:
        return (
            [float(curve.present_kwh), float(curve.present_price), float(curve.elasticity)]
            if curve
            else [None] * 3
        )

    return Table(
        key="surplus_by_class",
        title=msg("Each consumer's month, by class"),
        columns=[
            Column(key="class", label=msg("Class of consumer")),
            Column(key="connected", label=msg("Connected"), decimals=0),
            Column(key="present_kwh", label=verbatim("Qsp"), unit="kWh/month", decimals=3),
            Column(
                key="present_price_per_kwh",
                label=verbatim("Psp"),
                unit=context.money("kWh"),
                decimals=4,
            ),
            Column(key="elasticity", label=msg("Elasticity"), decimals=4),
            Column(key="served_kwh", label=msg("Use served"), unit="kWh/month", decimals=1),
            *_monthly_columns(context),
        ],
        rows=[
            [
                each.label,
                each.connected,
                *today(each.curve),
                each.served_kwh,
                each.freed,
                each.added,
            ]
            for each in classes
        ],
        note=msg(
            "Qsp and Psp are today's use of substitutes and its price. Resources freed is what "
            "people stop spending on them; added consumption, the worth of what more they use, "
            "less what they pay for it. The operator's margin is what they pay, less any energy "
            "bought wholesale."
        ),
    )


def _load_by_year(surplus: Surplus, context: Context) -> Table:
    load = surplus.load
    return Table.by_year(
        "community_load",
        msg("Load and service, by year"),
        context.timeline.operating_range,
        [
            (Column(key="connections", label=msg("Connections"), decimals=0), load.connections),
            (
                Column(
                    key="energy_mwh", label=msg("Energy to be supplied"), unit="MWh", decimals=1
                ),
                load.energy_mwh,
            ),
            (
                Column(key="peak_kw", label=msg("Peak to be supplied"), unit="kW", decimals=1),
                load.peak_mw * KW_PER_MW,
            ),
            (
                Column(
                    key="served_share",
                    label=msg("Share of demand served"),
                    unit=PERCENT,
                    decimals=1,
                ),
                surplus.served_share,
            ),
            (
                Column(
                    key="revenue", label=msg("Tariff revenue"), unit=context.currency, decimals=0
                ),
                surplus.revenue,
            ),
            (
                Column(
                    key="energy_bought",
                    label=msg("Energy bought"),
                    unit=context.currency,
                    decimals=0,
                ),
                surplus.energy_bought,
            ),
        ],
    )


def _class_by_year(consumers: ClassDemand, month: Month, context: Context) -> Table:
    demand = consumers.demand
    fitted = (
        [(Column(key="elasticity", label=msg("Elasticity"), decimals=4), demand.elasticity)]
        if isinstance(demand, DemandCurve)
        else []
    )
    return Table.by_year(
        f"{consumers.key}_by_year",
        msg("{consumers}, by year", consumers=CONSUMER_CLASSES[consumers.key]),
        context.timeline.operating_range,
        [
            (Column(key="connected", label=msg("Connected"), decimals=0), consumers.connected),
            (
                Column(key="surveyed_kwh", label=verbatim("Qt"), unit="kWh/month", decimals=2),
                demand.surveyed_kwh,
            ),
            *fitted,
            (
                Column(
                    key="wanted_kwh",
                    label=msg("Use wanted at this tariff"),
                    unit="kWh/month",
                    decimals=2,
                ),
                consumers.kwh_per_month,
            ),
            *zip(
                _monthly_columns(context),
                (month.resources_freed, month.added_consumption),
                strict=True,
            ),
        ],
    )


def _class_steps(each: FirstYear, context: Context) -> Iterator[Step]:
    if not (curve := each.curve):
        return
    present, present_price = qty(curve.present_kwh), qty(curve.present_price)
    replaced_kwh = min(each.served_kwh, present.value)
    saved, area = (
        float(curve.worth(replaced_kwh)),
        float(curve.worth(each.served_kwh) - curve.worth(replaced_kwh)),
    )
    fit = msg(
        "ln({qsp} / {qt}) / ln({psp} / {pt})",
        qsp=present,
        qt=qty(curve.surveyed_kwh),
        psp=present_price,
        pt=qty(curve.surveyed_price),
    )
    month = context.money("month")
    explained = [
        (
            msg("Elasticity"),
            msg("η = ln(Qsp / Qt) / ln(Psp / Pt), so that Q = a·P^η passes through both points"),
            fit,
            qty(curve.elasticity),
        ),
        (
            msg("Resources freed"),
            msg("Psp × the kWh that replace today's substitutes − what is paid for those kWh"),
            listing(
                [listing([present_price, qty(replaced_kwh)], " × "), qty(saved - each.freed)], " − "
            ),
            qty(each.freed, month),
        ),
        (
            msg("Added consumption"),
            msg(
                "the area under P = (Q / a)^(1/η) from Qsp to the use served − what is paid for "
                "those kWh"
            ),
            listing([qty(area), qty(area - each.added)], " − "),
            qty(each.added, month),
        ),
    ]
    for title, formula, numbers, value in explained:
        yield Step(
            title=listing([each.label, title], " · "),
            formula=formula,
            numbers=numbers,
            value=value,
            source=snip("4.II"),
        )


def _total_steps(
    classes: list[FirstYear], figures: dict[str, Figure], surplus: Surplus, context: Context
) -> list[Step]:
    total, margin = figures["consumer_surplus_per_year"], figures["operator_margin_per_year"]
    terms = [
        listing([qty(each.freed + each.added), MONTHS, qty(each.connected)], " × ")
        for each in classes
    ]
    amounts = [
        qty(context.timeline.at_start(yearly), decimals=2)
        for yearly in (surplus.revenue, surplus.energy_bought)
    ]
    return [
        Step(
            title=total.label,
            formula=msg("Σ surplus of each a month × 12 × consumers connected"),
            numbers=listing(terms, " + "),
            value=total.shown,
            source=snip("4.II.A"),
        ),
        Step(
            title=margin.label,
            formula=msg("tariff revenue − energy bought at wholesale, losses included"),
            numbers=listing(amounts, " − "),
            value=margin.shown,
            source=_OUR_ADDITION,
        ),
    ]
