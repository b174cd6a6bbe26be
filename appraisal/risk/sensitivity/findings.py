"""What only a scenario with a VANBE has: switching values, a year to start, and a verdict."""

from appraisal.results import Chart, Column, Figure, Marks, Section, Step, Table, Verdict
from appraisal.results.citations import DEFINITION
from appraisal.results.structure import Cell
from appraisal.risk.sensitivity.sections import Yardstick, shown
from appraisal.risk.sensitivity.stress import Case
from appraisal.risk.sensitivity.swings import Swing
from appraisal.risk.sensitivity.switching import REACH, Switch
from appraisal.risk.sensitivity.timing import FirstYearReturn
from appraisal.risk.variables import Variable
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT

_START = msg("Best year to start")


def nearest_first(switches: list[Switch]) -> list[Switch]:
    return sorted(switches, key=lambda each: (each.change is None, round(abs(each.change or 0), 7)))


def switching_section(switches: list[Switch], among: list[Variable]) -> Section:
    jump = msg("A step: the VANBE jumps past zero")
    rows: list[list[Cell]] = [
        [
            each.variable.label,
            shown(each.variable, each.variable.value),
            listing([shown(each.variable, each.value), *([jump] if each.is_step else [])], ". "),
            each.change,
        ]
        for each in nearest_first(switches)
    ]
    switching = {each.variable for each in switches}
    firm: list[list[Cell]] = [
        [each.label, shown(each, each.value), msg("None in range"), None]
        for each in among
        if each not in switching
    ]
    table = Table(
        key="switching",
        title=msg("The value of each input at which the VANBE is zero"),
        columns=[
            Column(key="input", label=msg("Input")),
            Column(key="value", label=msg("In the scenario")),
            Column(key="switching", label=msg("Switching value")),
            Column(key="change", label=msg("Relative change"), unit=PERCENT, decimals=1),
        ],
        rows=rows + firm,
        note=msg(
            "One input moves and the rest stay. A percentage is tried over its whole valid range, "
            "and an amount up to {reach} times its value away, as far as the scenario's checks "
            "allow.",
            reach=REACH,
        ),
    )
    return Section(key="switching", title=msg("Switching values"), tables=[table])


def _wait_figure(wait: int | None, note: Text) -> Figure:
    return Figure(
        key="best_wait_years",
        label=msg("Best wait before starting"),
        value=wait,
        unit="year" if wait == 1 else "years",
        decimals=0,
        in_words=msg("No year is worthwhile"),
        note=note,
    )


def start_section(npvs: list[float], by: Yardstick) -> Section:
    best = npvs.index(max(npvs))
    if npvs[best] < 0:
        figure = _wait_figure(None, msg("The VANBE is negative in every year tried."))
    elif best == 0:
        figure = _wait_figure(0, msg("Start now: waiting only lowers the VANBE."))
    elif best == len(npvs) - 1:
        figure = _wait_figure(best, msg("It is the longest wait tried: a longer may be better."))
    else:
        gain = qty(npvs[best] - npvs[0], by.unit, 0)
        figure = _wait_figure(best, msg("Waiting adds {gain} to the VANBE.", gain=gain))
    chart = Chart(
        key="by_wait",
        title=msg("VANBE, as of today, by years of waiting"),
        x_label=msg("Years of waiting"),
        y_unit=by.unit,
        marks=[Marks(label=by.label, mark="bar", x=[*map(float, range(len(npvs)))], y=npvs)],
    )
    step = Step(
        title=figure.label,
        formula=msg(
            "the wait with the highest VANBE as of today. The whole project moves, demand and "
            "prices go on changing, and the horizon ends in the same year"
        ),
        numbers=listing((qty(npv, by.unit, 0) for npv in npvs), "; "),
        value=figure.shown,
        source=DEFINITION,
    )
    return Section(key="start", title=_START, figures=[figure], charts=[chart], steps=[step])


def first_year_section(rule: FirstYearReturn, by: Yardstick) -> Section:
    wait = rule.wait_years
    if by.base < 0 or wait is None:
        figure = _wait_figure(None, msg("The rule needs a project that is worthwhile."))
        figure = figure.model_copy(update={"in_words": msg("Not defined")})
    elif wait == 0:
        figure = _wait_figure(0, msg("Start now: the first year already earns the discount rate."))
    else:
        figure = _wait_figure(
            wait,
            msg(
                "Only if the benefit grows while the project waits. If it grows with the project's "
                "own age, waiting gains nothing."
            ),
        )
    rate = Figure(
        key="first_year_return",
        label=msg("First-year rate of return"),
        value=rule.rate,
        unit=PERCENT,
        decimals=1,
        note=msg(
            "This benefit is not tied to the calendar, so the model cannot move the project. This "
            "rule of thumb stands in: start once a year's net benefit earns the discount rate."
        ),
    )
    step = Step(
        title=rate.label,
        formula=msg("first year's net benefit / investment with interest until the works end"),
        numbers=listing(
            [qty(rule.net_benefits[0], by.unit, 0), qty(rule.investment, by.unit, 0)], " / "
        ),
        value=rate.shown,
        source=DEFINITION,
    )
    return Section(key="start", title=_START, figures=[figure, rate], steps=[step])


def verdict(npv: float, swings: list[Swing], switches: list[Switch], cases: list[Case]) -> Verdict:
    failed = [case.label for case in cases[1:] if case.worth is not None and case.worth < 0]
    alone = [c for c in cases[1:] if c.key != "together" and c.worth is not None and c.worth < 0]
    is_close = any(swing.flips for swing in swings)
    if npv < 0:
        title = (
            msg("Not worthwhile, but one input could change that")
            if is_close
            else msg("Not worthwhile, and no small change in one input mends it")
        )
    elif is_close or alone:
        title = msg("Worthwhile, but one setback could change that")
    elif failed:
        title = msg("Worthwhile after any one setback tried, but not after all together")
    elif any(case.refusal for case in cases):
        title = msg("Worthwhile in the stress cases tried, but some could not be")
    else:
        title = msg("Worthwhile in every stress case")
    reasons = [_nearest(switches)]
    if npv >= 0 and failed:
        reasons.append(msg("The VANBE is negative in: {cases}.", cases=listing(failed, "; ")))
    return Verdict(code="finding", title=title, reason=listing(reasons, " "))


def _nearest(switches: list[Switch]) -> Text:
    if not switches:
        return msg("No input changes the verdict by itself, in the range tried.")
    nearest = nearest_first(switches)[0]
    variable = nearest.variable
    return msg(
        "The verdict changes if “{input}” goes from {value} to {switching}.",
        input=variable.label,
        value=shown(variable, variable.value),
        switching=shown(variable, float(f"{nearest.value:.4g}")),
    )
