from collections.abc import Iterator

import numpy as np

from appraisal.finance.cashflow import CashFlow
from appraisal.plugins.analyses import Progress, Study
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import Notice, inconsistent
from appraisal.results import Figure, Result, Section, Verdict
from appraisal.risk.sensitivity import findings, sections
from appraisal.risk.sensitivity.inputs import SensitivityInputs
from appraisal.risk.sensitivity.sections import Yardstick
from appraisal.risk.sensitivity.stress import Case, stress_cases
from appraisal.risk.sensitivity.swings import Swing, against_rate, tornado, two_way
from appraisal.risk.sensitivity.switching import Switch, switching_values
from appraisal.risk.sensitivity.timing import FirstYearReturn, npv_by_wait
from appraisal.risk.variables import WHOLE_INVESTMENT, Variable, find, owner_npv, variables, worth
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import Appraisal, appraise
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT

_RATES_SHOWN_TO = 0.25


class Sensitivity(Study[SensitivityInputs]):
    label = msg("Sensitivity")
    summary = msg(
        "Runs the whole scenario with its inputs changed, to tell which ones weigh most and how "
        "far they can move before the verdict changes."
    )
    inputs = SensitivityInputs

    def applies_to(self, scenario: type[ScenarioInputs]) -> bool:
        return True

    def study(
        self,
        inputs: SensitivityInputs,
        scenario: ScenarioInputs,
        series_store: SeriesStore,
        progress: Progress,
    ) -> Result:
        every = variables(scenario)
        picked = [_picked(every, inputs, name) for name in ("across", "down")]
        among = [variable for variable in every if not variable.is_financial]
        appraisal = appraise(scenario, series_store)
        flow, base = appraisal.cash_flow, float(worth(appraisal))
        has_npv = flow.valuation.effect is None
        by = (
            Yardstick(msg("VANBE"), scenario.currency, base)
            if has_npv
            else Yardstick(msg("Equivalent annual cost"), scenario.currency, base, is_yearly=True)
        )
        swings = tornado(scenario, among, base, inputs, series_store)
        progress(0.15)
        across = picked[0] or _strongest(swings, apart_from=picked[1])
        down = picked[1] or _strongest(swings, apart_from=across)
        grid = two_way(scenario, across, down, inputs, series_store)
        cases = stress_cases(scenario, inputs.stress, has_npv, series_store)
        progress(0.2)
        switches = (
            switching_values(scenario, among, series_store, lambda done: progress(0.2 + 0.7 * done))
            if has_npv
            else []
        )
        parts = [
            sections.tornado_section(swings, by, inputs),
            sections.stress_section(cases, by),
            findings.switching_section(switches, among) if has_npv else None,
            sections.two_way_section(grid, by),
            _owner_section(scenario, appraisal, inputs, series_store),
            _rate_section(scenario, among, switches, by, series_store),
            _start_section(scenario, flow, inputs, by, series_store) if has_npv else None,
        ]
        return Result.of(
            _headline(by, has_npv, switches, cases),
            [part for part in parts if part],
            _notices(cases),
            currency=scenario.currency,
            verdict=findings.verdict(base, swings, switches, cases)
            if has_npv
            else _cost_verdict(swings[0], by),
            unshown={
                f"switching.{variable.key}": [s.value for s in switches if s.variable == variable]
                for variable in (among if has_npv else ())
            },
        )


def _picked(every: list[Variable], inputs: SensitivityInputs, name: str) -> Variable | None:
    key = getattr(inputs, name)
    variable = find(every, key, name) if key else None
    if variable and variable.is_financial:
        message = msg(
            "“{input}” belongs to the financial evaluation, and changes no social figure.",
            input=variable.label,
        )
        raise inconsistent(message, name)
    return variable


def _strongest(swings: list[Swing], apart_from: Variable | None) -> Variable:
    """Not a twin of the other, as the only cost line is of the whole investment."""
    taken = [swing.outcomes for swing in swings if swing.variable == apart_from]
    others = [swing for swing in swings if swing.variable != apart_from]
    unlike = (
        s for s in others if not any(np.allclose(s.outcomes, each, rtol=1e-9) for each in taken)
    )
    return next(unlike, others[0]).variable


def _owner_section(
    scenario: ScenarioInputs, appraisal: Appraisal, inputs: SensitivityInputs, store: SeriesStore
) -> Section | None:
    if appraisal.finances is None:
        return None
    by = Yardstick(msg("The owner's NPV"), scenario.currency, float(owner_npv(appraisal)))
    swings = tornado(scenario, variables(scenario), by.base, inputs, store, owner_npv)
    return sections.tornado_section(swings, by, inputs, for_owner=True)


def _rate_section(
    scenario: ScenarioInputs,
    among: list[Variable],
    switches: list[Switch],
    by: Yardstick,
    store: SeriesStore,
) -> Section:
    paths = [(group, "discount_rate") for group in ("assumptions", "prices")]
    rate = next(variable for variable in among if variable.path in paths)
    marked = [rate.value, *(each.value for each in switches if each.variable == rate)]
    highest = max(_RATES_SHOWN_TO, 1.2 * max(marked))
    return sections.rate_section(*against_rate(scenario, rate, highest, store), rate, by)


def _start_section(
    scenario: ScenarioInputs,
    flow: CashFlow,
    inputs: SensitivityInputs,
    by: Yardstick,
    store: SeriesStore,
) -> Section | None:
    if npvs := npv_by_wait(scenario, inputs.wait_years, store):
        return findings.start_section(npvs, by)
    rule = FirstYearReturn.of(flow)
    return findings.first_year_section(rule, by) if rule else None


def _headline(
    by: Yardstick, has_npv: bool, switches: list[Switch], cases: list[Case]
) -> list[Figure]:
    key = "npv" if has_npv else "equivalent_annual_cost"
    figures = [Figure(key=key, label=by.label, value=by.base, unit=by.unit, decimals=0)]
    if cases[-1].key == "together":
        label = msg("With every setback together")
        figures.append(
            Figure(
                key=f"stressed_{key}", label=label, value=cases[-1].worth, unit=by.unit, decimals=0
            )
        )
    if has_npv:
        whole = (each.change for each in switches if each.variable.path == WHOLE_INVESTMENT)
        figures.append(
            Figure(
                key="switching_investment_change",
                label=msg("Change in the investment that makes the VANBE zero"),
                value=next(whole, None),
                unit=PERCENT,
                decimals=1,
                in_words=msg("None in range"),
            )
        )
    return figures


def _cost_verdict(strongest: Swing, by: Yardstick) -> Verdict:
    return Verdict(
        code="finding",
        title=msg("The cost depends most on “{input}”", input=strongest.variable.label),
        reason=msg(
            "It moves the equivalent annual cost by {swing}. This scenario has no VANBE, and so no "
            "switching values and no best year to start.",
            swing=qty(strongest.size, by.unit, 0),
        ),
    )


def _notices(cases: list[Case]) -> Iterator[Notice]:
    for case in cases:
        if case.refusal:
            message = msg(
                "The case “{case}” could not be run: {reason}", case=case.label, reason=case.refusal
            )
            yield Notice(code="stress_case_refused", message=message)
