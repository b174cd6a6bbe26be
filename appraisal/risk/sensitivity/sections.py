"""The tornado, the two-way table, the stress cases and the discount rate, as a result's parts."""

from dataclasses import dataclass
from math import isnan

from appraisal.arrays import Array
from appraisal.results import Chart, Column, Marks, Section, Table
from appraisal.results.structure import Cell
from appraisal.risk.sensitivity.inputs import SensitivityInputs
from appraisal.risk.sensitivity.stress import Case
from appraisal.risk.sensitivity.swings import Swing, TwoWay
from appraisal.risk.variables import Variable
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT

BARS = 12
_REFUSED = msg("A dash is a value that the scenario's own checks do not allow.")


@dataclass(frozen=True)
class Yardstick:
    """What the study measures: the VANBE, or the equivalent annual cost."""

    label: Text
    currency: str
    base: float
    is_yearly: bool = False

    @property
    def unit(self) -> str:
        return f"{self.currency}/year" if self.is_yearly else self.currency

    def column(self, key: str, label: Text | None = None) -> Column:
        return Column(key=key, label=label or self.label, unit=self.unit, decimals=0)


def shown(variable: Variable, value: float) -> Text:
    return listing([qty(value, variable.unit)])


def _cell(figure: float) -> Cell:
    return None if isnan(figure) else figure


def tornado_section(
    swings: list[Swing], by: Yardstick, settings: SensitivityInputs, for_owner: bool = False
) -> Section:
    key = "owner_tornado" if for_owner else "tornado"
    title = msg("What weighs most for the owner") if for_owner else msg("What weighs most")
    felt = [swing for swing in swings if swing.size or swing.is_refused]
    notes = [
        msg(
            "Each input moves by {swing} of its value, or a rate of zero by {points}, but never "
            "past its valid range.",
            swing=qty(settings.swing, PERCENT),
            points=qty(settings.zero_rate_points, PERCENT),
        )
    ]
    if any(swing.is_refused for swing in swings):
        notes.append(_REFUSED)
    if idle := [swing.variable.label for swing in swings if swing not in felt]:
        notes.append(msg("These change nothing when so moved: {names}.", names=listing(idle, "; ")))
    table = Table(
        key=key,
        title=msg("Every input, from the strongest to the weakest"),
        columns=[
            Column(key="input", label=msg("Input")),
            Column(key="lower", label=msg("Lower value")),
            Column(key="higher", label=msg("Higher value")),
            by.column("at_lower", msg("With the lower")),
            by.column("at_higher", msg("With the higher")),
            by.column("swing", msg("Swing")),
        ],
        rows=[
            [
                swing.variable.label,
                *(shown(swing.variable, value) for value in swing.values),
                *map(_cell, swing.outcomes),
                swing.size,
            ]
            for swing in felt
        ],
        note=listing(notes, " "),
    )
    bars = [swing for swing in swings if swing.size][:BARS]
    charts = [_tornado_chart(key, bars, by)] if bars else []
    return Section(key=key, title=title, charts=charts, tables=[table])


def _tornado_chart(key: str, swings: list[Swing], by: Yardstick) -> Chart:
    def side(end: int, label: Text) -> Marks:
        rows = [n for n, swing in enumerate(swings) if not isnan(swing.outcomes[end])]
        reached = [swings[n].outcomes[end] for n in rows]
        return Marks(
            label=label, mark="span", x=[*map(float, rows)], y=reached, y_base=[by.base] * len(rows)
        )

    return Chart(
        key=key,
        title=msg("{measure} when one input moves", measure=by.label),
        x_label=msg("Input"),
        x_names=[swing.variable.label for swing in swings],
        y_unit=by.unit,
        marks=[side(0, msg("Lower value")), side(1, msg("Higher value"))],
    )


def two_way_section(grid: TwoWay, by: Yardstick) -> Section:
    unit = msg("{currency}/year", currency=by.currency) if by.is_yearly else by.currency
    figures: list[list[float]] = grid.outcomes.tolist()
    table = Table(
        key="two_way",
        title=msg(
            "{measure} ({unit}). In the columns: {across}",
            measure=by.label,
            unit=unit,
            across=grid.across.label,
        ),
        columns=[
            Column(key="value", label=grid.down.label),
            *(
                Column(key=f"column_{n}", label=shown(grid.across, value), decimals=0)
                for n, value in enumerate(grid.columns)
            ),
        ],
        rows=[
            [shown(grid.down, value), *map(_cell, row)]
            for value, row in zip(grid.rows, figures, strict=True)
        ],
        note=_REFUSED if any(isnan(figure) for row in figures for figure in row) else None,
    )
    return Section(key="two_way", title=msg("Two inputs at once"), tables=[table])


def stress_section(cases: list[Case], by: Yardstick) -> Section:
    is_financed = cases[0].equity_npv is not None
    columns = [
        Column(key="case", label=msg("Case")),
        by.column("worth"),
        by.column("change", msg("Difference")),
    ]
    if is_financed:
        columns.append(
            Column(key="equity_npv", label=msg("Owner's NPV"), unit=by.currency, decimals=0)
        )
    rows: list[list[Cell]] = [
        [
            case.label,
            case.worth,
            None if case.worth is None else case.worth - by.base,
            case.equity_npv,
        ]
        for case in cases
    ]
    notes = [
        msg("Late works are paid for as planned, and the horizon ends in the same year."),
        msg("Taxes and interest are transfers: they cost the owner, but not society."),
    ]
    if not is_financed:
        notes.append(msg("To try higher taxes and interest, add a financial evaluation."))
    table = Table(
        key="stress",
        title=msg("If things go wrong"),
        columns=columns,
        rows=[row[: len(columns)] for row in rows],
        note=listing(notes, " "),
    )
    return Section(key="stress", title=msg("Stress cases"), tables=[table])


def rate_section(rates: Array, figures: Array, rate: Variable, by: Yardstick) -> Section:
    chart = Chart(
        key="against_rate",
        title=msg("{measure} at each discount rate", measure=by.label),
        x_label=msg("Discount rate (%)"),
        y_unit=by.unit,
        marks=[
            Marks(label=by.label, mark="line", x=(100 * rates).tolist(), y=figures.tolist()),
            Marks(
                label=rate.label, mark="marker", x=[100 * rate.value], y=[by.base], emphasis=True
            ),
        ],
    )
    return Section(key="discount_rate", title=msg("Discount rate"), charts=[chart])
