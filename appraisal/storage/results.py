from collections.abc import Iterator

from appraisal.finance.assumptions import Timeline
from appraisal.problems import Notice
from appraisal.results import Chart, Column, Figure, Marks, Section, Step, Table
from appraisal.results.citations import DEFINITION
from appraisal.storage.equipment import single
from appraisal.storage.service import Service
from appraisal.storage.sizing import Storage
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT

TOLERATED_UNMET_SHARE = 0.05  # Our own round figure.

_UNMET, _DIESEL = msg("Unmet load"), msg("From the diesel set")


def storage_section(storage: Storage, service: Service, timeline: Timeline) -> Section:
    """For a plant to merge into its own."""
    unmet, demand = service.unmet_mwh.sum(), service.demand_mwh.sum()
    bank = Figure(
        key="battery_kwh",
        label=msg("Battery bank"),
        value=single(storage.battery_kwh),
        unit="kWh",
        decimals=1,
    )
    inverter = Figure(
        key="inverter_kw",
        label=msg("Power of the inverter"),
        value=single(storage.inverter_kw),
        unit="kW",
        decimals=2,
    )
    share = Figure(
        key="unmet_load_share",
        label=_UNMET,
        value=unmet / demand,
        unit=PERCENT,
        decimals=1,
        note=msg("Over all the years of operation."),
    )
    figures = [bank, inverter, share]
    if storage.diesel:
        litres = service.litres(storage.diesel).sum() / timeline.operating_years
        figures.append(
            Figure(
                key="diesel_litres_per_year",
                label=msg("Mean use of diesel"),
                value=litres,
                unit="l/year",
                decimals=0,
            )
        )
    check = Step(
        title=share.label,
        formula=msg(
            "Σ load not met ÷ Σ load, hour by hour in every year. The plant serves first, then the "
            "batteries, then any diesel set."
        ),
        numbers=listing([qty(unmet, "MWh", 2), qty(demand, "MWh", 2)], " ÷ "),
        value=share.shown,
        source=DEFINITION,
    )
    return Section(
        key="storage",
        title=bank.label,
        figures=figures,
        charts=[_chart(service, timeline)],
        tables=[_table(storage, service, timeline)],
        steps=[*_sizing_steps(storage), check],
    )


def _sizing_steps(storage: Storage) -> Iterator[Step]:
    batteries, inverter = storage.batteries, storage.inverter
    yield Step(
        title=msg("Battery capacity needed"),
        formula=msg("daily load × days of autonomy ÷ (depth of discharge × inverter efficiency)"),
        numbers=msg(
            "{load} × {days} ÷ ({depth} × {efficiency})",
            load=qty(single(storage.daily_kwh), "kWh", 2),
            days=qty(batteries.autonomy_days),
            depth=qty(batteries.depth_of_discharge, PERCENT),
            efficiency=qty(inverter.efficiency, PERCENT),
        ),
        value=qty(single(storage.needed_kwh), "kWh", 2),
        source=DEFINITION,
    )
    peak_kw = single(storage.peak_kw)
    yield Step(
        title=msg("Inverter power needed"),
        formula=msg("peak load × (1 + margin)"),
        numbers=listing([qty(peak_kw, "kW", 2), qty(1 + inverter.margin)], " × "),
        value=qty(peak_kw * (1 + inverter.margin), "kW", 2),
        source=DEFINITION,
    )


def _table(storage: Storage, service: Service, timeline: Timeline) -> Table:
    lines = [
        ("demand_mwh", msg("Load"), "MWh", 2, service.demand_mwh),
        ("generated_mwh", msg("Generated"), "MWh", 2, service.generated_mwh),
        ("spilled_mwh", msg("Surplus not used"), "MWh", 2, service.spilled_mwh),
        ("served_mwh", msg("Load served"), "MWh", 2, service.served_mwh),
        ("unmet_share", _UNMET, PERCENT, 1, service.unmet_share),
        ("short_days", msg("Days with a cut"), "", 0, service.short_days),
    ]
    if storage.diesel:
        lines += [
            ("diesel_mwh", _DIESEL, "MWh", 2, service.diesel_mwh),
            ("diesel_litres", msg("Fuel used"), "l", 0, service.litres(storage.diesel)),
        ]
    return Table.by_year(
        "battery_balance",
        msg("Hourly battery balance, by year"),
        timeline.operating_range,
        [
            (Column(key=key, label=label, unit=unit, decimals=decimals), yearly)
            for key, label, unit, decimals, yearly in lines
        ],
    )


def _chart(service: Service, timeline: Timeline) -> Chart:
    years = list(timeline.operating_range)
    parts = {
        msg("From the plant and its batteries"): service.served_mwh - service.diesel_mwh,
        _UNMET: service.unmet_mwh,
        _DIESEL: service.diesel_mwh,
    }
    return Chart(
        key="load_served",
        title=msg("How the load is served"),
        x_label=msg("Year"),
        y_unit="MWh",
        marks=[
            Marks(label=label, mark="bar", x=list(map(float, years)), y=mwh[years].tolist())
            for label, mwh in parts.items()
            if mwh.max() > 1e-9
        ],
    )


def unmet_notices(service: Service) -> Iterator[Notice]:
    shares = service.unmet_share
    if shares.max() > TOLERATED_UNMET_SHARE:
        message = msg(
            "More than {limit} of the load goes unmet, first in year {first}; the worst is {share} "
            "in year {worst}. Try a later design year, more equipment or a backup.",
            limit=qty(TOLERATED_UNMET_SHARE, PERCENT),
            first=int((shares > TOLERATED_UNMET_SHARE).argmax()),
            share=qty(shares.max(), PERCENT, 1),
            worst=int(shares.argmax()),
        )
        yield Notice(code="unmet_load", message=message)
