"""The same project, finished late or started later.

The horizon ends in the same year, and unused life comes back as residual value. Were the end to
move too, growing demand would make any delay look like a gain.
"""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import MAX_HORIZON_YEARS, Timeline
from appraisal.finance.cashflow import CashFlow
from appraisal.inputs.walk import entries
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError
from appraisal.scenarios.document import Document, ScenarioInputs, open_scenario
from appraisal.scenarios.evaluation import appraise
from appraisal.text import msg

_DATES = ("year", "first_year", "last_year")  # Inputs that name a year of the horizon.


def finished_late(scenario: ScenarioInputs, years: int) -> ScenarioInputs:
    """The works are paid as planned, and all that follows them comes later."""
    return _shifted(scenario, years, since=scenario.assumptions.construction_years)


def started_later(scenario: ScenarioInputs, years: int) -> ScenarioInputs:
    """Year 0 is still today, so that present values can be compared."""
    return _shifted(scenario, years, since=0)


def _shifted(scenario: ScenarioInputs, years: int, since: int) -> ScenarioInputs:
    """Whatever happens in year `since` or after it happens `years` later."""
    timeline, shares = scenario.assumptions.timeline, scenario.assumptions.investment_shares()
    shorter = Timeline(timeline.construction_years + years, timeline.operating_years - years)
    if shorter.operating_years < 1:
        raise InputError(msg("No year of operation would be left within the horizon."))
    benefit = scenario.benefit_plugin.postponed(scenario.benefit, years) or scenario.benefit
    document = scenario.as_document() | {"benefit": benefit.as_document()}
    document["assumptions"] |= {
        "construction_years": shorter.construction_years,
        "operating_years": shorter.operating_years,
        "schedule": [{"year": n, "share": s} for n, s in enumerate(shares.tolist()) if s],
    }
    _state_lives(document, timeline)
    _fit_loans(document, shorter)
    if document["supply"].get("design_year", 0) > shorter.operating_years:
        document["supply"]["design_year"] = shorter.operating_years
    _keep_late_costs(document, shorter.last_year - years)
    for entry in list(entries(type(scenario), document)):
        if entry.field.spec.kind == "table" and entry.value:
            rows = (_moved(row, years, since, shorter) for row in entry.value)
            entry.value[:] = [row for row in rows if row is not None]
    return open_scenario(document, on_page=True)


def _state_lives(document: Document, timeline: Timeline) -> None:
    """Works that lasted just to the end of the horizon now keep the years that they have left."""
    for line in document["costs"]["investments"]:
        if not line["is_land"] and line.get("year", 0) < timeline.first_operating_year:
            line.setdefault("life_years", timeline.operating_years)


def _keep_late_costs(document: Document, last_year_that_fits: int) -> None:
    """A cost such as closing down is not saved by moving it past the horizon."""
    for line in document["costs"]["investments"]:
        if line.get("year", 0) > last_year_that_fits:
            line["year"] = last_year_that_fits


def _fit_loans(document: Document, timeline: Timeline) -> None:
    for loan in document.get("financing", {}).get("loans", ()):
        loan["grace_years"] = min(loan["grace_years"], timeline.operating_years - 1)
        left = timeline.operating_years - loan["grace_years"]
        loan["repayment_years"] = min(loan["repayment_years"], left)


def _moved(row: Document, years: int, since: int, timeline: Timeline) -> Document | None:
    """None if it now falls past the horizon. Calendar years, being larger, stay as they are."""
    dates = {
        name: row[name] + years
        for name in _DATES
        if name in row and since <= row[name] <= MAX_HORIZON_YEARS
    }
    starts = dates.get("year", dates.get("first_year", 0))
    is_harm = row.get("amount_per_year", 0) < 0  # Which a delay does not save either.
    if (starts > timeline.last_year and not is_harm) or row.get(
        "operating_year", 0
    ) > timeline.operating_years:
        return None
    return row | {name: min(year, timeline.last_year) for name, year in dates.items()}


def npv_by_wait(scenario: ScenarioInputs, longest: int, store: SeriesStore) -> list[float] | None:
    """From no wait on, as far as the scenario allows; None if its benefit cannot be moved."""
    if scenario.benefit_plugin.postponed(scenario.benefit, 1) is None:
        return None
    npvs = []
    for years in range(longest + 1):
        try:
            npvs.append(float(appraise(started_later(scenario, years), store).cash_flow.npv))
        except InputError:
            break
    return npvs if len(npvs) > 1 else None


@dataclass(frozen=True)
class FirstYearReturn:
    """Waiting a year saves the interest on the investment, and gives up a year's net benefit."""

    investment: float  # With interest up to the end of construction.
    net_benefits: Array  # For each year of operation, before any replacement.
    discount_rate: float

    @classmethod
    def of(cls, flow: CashFlow) -> "FirstYearReturn | None":
        timeline, costs = flow.context.timeline, flow.social_costs
        first, rate = timeline.first_operating_year, float(flow.context.discount_rate)
        interest = (1 + rate) ** (first - 1 - timeline.years[:first])
        investment = float(costs.investment[:first] @ interest)
        running = flow.net + costs.investment + costs.replacements - costs.residual_value
        return cls(investment, running[first:], rate) if investment > 0 else None

    @property
    def rate(self) -> float:
        return float(self.net_benefits[0] / self.investment)

    @property
    def wait_years(self) -> int | None:
        enough = np.flatnonzero(self.net_benefits >= self.discount_rate * self.investment)
        return int(enough[0]) if enough.size else None
