"""What is shown of a river's record."""

import numpy as np

from appraisal.arrays import Array
from appraisal.months import MONTHS
from appraisal.results import Chart, Column, Figure, Marks, Section, Step, Table
from appraisal.text import Text, msg, qty
from appraisal.text.messages import PERCENT
from hydro.river.flows import FLOW
from hydro.river.record import Record
from hydro.sources import COURSE

_DRAWN_PERCENT = np.arange(1.0, 100.0)
_LISTED_PERCENT = (1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 99)
_MEAN_FLOW = msg("Mean flow")


def year_name(year: int, record: Record) -> str:
    return f"{year}–{(year + 1) % 100:02}" if record.first_month else str(year)


def flow_decimals(flow: float) -> int:
    return 3 if flow < 1 else 2 if flow < 100 else 0


def flow_figure(key: str, label: Text, flow: float | Array, note: Text | None = None) -> Figure:
    value = float(flow)
    return Figure(
        key=f"{key}_m3_per_s",
        label=label,
        value=value,
        unit=FLOW,
        decimals=flow_decimals(value),
        note=note,
    )


def _flow_column(key: str, label: Text, record: Record) -> Column:
    return Column(
        key=f"{key}_m3_per_s", label=label, unit=FLOW, decimals=flow_decimals(record.flows.mean())
    )


def flow_figures(record: Record) -> list[Figure]:
    exceeded = (
        flow_figure(
            f"q{percent}",
            msg("Q{percent}", percent=percent),
            record.exceeded(percent / 100),
            msg("Exceeded on {share} of the days.", share=qty(percent / 100, PERCENT)),
        )
        for percent in (30, 50, 95)
    )
    return [flow_figure("mean_flow", _MEAN_FLOW, record.flows.mean()), *exceeded]


def duration_step(record: Record) -> Step:
    return Step(
        title=msg("Q{percent}", percent=50),
        formula=msg("the days are sorted by flow; Qn is the flow exceeded on n% of them"),
        numbers=msg("{days} days", days=qty(len(record.flows))),
        value=qty(record.exceeded(0.5), FLOW),
        source=COURSE,
    )


def duration_curves(record: Record, usable: Record | None = None) -> tuple[Chart, Table]:
    curves = {"all_days": (msg("All days"), record)}
    if len(record.years) > 1:
        curves["mean_year"] = (msg("Mean year"), record.mean_year())
    if usable:
        curves["usable"] = (msg("Less the ecological flow"), usable)
    marks = [
        Marks(
            label=label,
            mark="line",
            x=_DRAWN_PERCENT.tolist(),
            y=each.exceeded(_DRAWN_PERCENT / 100).tolist(),
        )
        for label, each in curves.values()
    ]
    table = Table(
        key="duration_curve",
        title=msg("Duration curve"),
        columns=[
            Column(
                key="exceedance",
                label=msg("Share of the time that it is exceeded"),
                unit=PERCENT,
                decimals=0,
            ),
            *(_flow_column(key, label, record) for key, (label, _) in curves.items()),
        ],
        rows=[
            [percent / 100, *(line.y[percent - 1] for line in marks)] for percent in _LISTED_PERCENT
        ],
    )
    x_label = msg("Share of the time that it is exceeded (%)")
    return Chart(key=table.key, title=table.title, x_label=x_label, y_unit=FLOW, marks=marks), table


def typical_years(record: Record) -> dict[str, tuple[Text, Record]]:
    """Real years, by their mean flow."""
    ranked = record.years_by_flow
    if len(ranked) < 3:
        return {}
    dry, median, wet = ranked[0], ranked[(len(ranked) - 1) // 2], ranked[-1]
    return {
        "dry_year": (msg("Driest year ({year})", year=year_name(dry, record)), record.only(dry)),
        "median_year": (
            msg("Median year ({year})", year=year_name(median, record)),
            record.only(median),
        ),
        "wet_year": (msg("Wettest year ({year})", year=year_name(wet, record)), record.only(wet)),
    }


def regime(record: Record) -> tuple[Chart, Table]:
    shown = {"mean_flow": (_MEAN_FLOW, record), **typical_years(record)}
    marks = [
        Marks(
            label=label,
            mark="line",
            x=list(range(1, 13)),
            y=each.regime(each.by_month(each.flows)).tolist(),
            emphasis=each is record,
        )
        for label, each in shown.values()
    ]
    table = Table(
        key="monthly_regime",
        title=msg("Flow by month"),
        columns=[
            Column(key="month", label=msg("Month")),
            *(_flow_column(key, label, record) for key, (label, _) in shown.items()),
        ],
        rows=[
            [name, *(line.y[month] for line in marks)] for month, name in enumerate(MONTHS.values())
        ],
    )
    return Chart(
        key=table.key, title=table.title, x_label=msg("Month"), y_unit=FLOW, marks=marks
    ), table


def yearly_chart(key: str, title: Text, unit: str, record: Record, values: Array) -> Chart:
    bars = Marks(label=title, mark="bar", x=record.years.tolist(), y=values.tolist())
    return Chart(
        key=key, title=title, x_label=msg("Water year, by its start"), y_unit=unit, marks=[bars]
    )


def years_section(record: Record) -> Section:
    title = msg("Mean flow of each year")
    table = Table(
        key="water_years",
        title=title,
        columns=[
            Column(key="water_year", label=msg("Water year")),
            _flow_column("mean_flow", _MEAN_FLOW, record),
        ],
        rows=[
            [year_name(year, record), flow]
            for year, flow in zip(record.years.tolist(), record.yearly_flows.tolist(), strict=True)
        ],
    )
    count = Figure(
        key="water_years", label=msg("Complete water years"), value=len(record.years), decimals=0
    )
    typical = (
        flow_figure(key, label, year.flows.mean())
        for key, (label, year) in typical_years(record).items()
    )
    return Section(
        key="years",
        title=msg("Dry, median and wet years"),
        figures=[count, *typical],
        charts=[yearly_chart(table.key, title, FLOW, record, record.yearly_flows)],
        tables=[table],
    )
