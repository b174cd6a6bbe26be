"""A loan's drawings, interest and repayments, in the money of each year."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import Timeline
from appraisal.financing.inputs import Loan


@dataclass(frozen=True)
class LoanFlows:
    drawn: Array
    interest_charged: Array  # Whether paid or added to the debt.
    interest_paid: Array
    principal: Array
    balance: Array  # At the end of the year.


def year_before(yearly: Array) -> Array:
    """Each year's value moved one year on, with 0 in year 0."""
    return np.concatenate([np.zeros_like(yearly[..., :1]), yearly[..., :-1]], axis=-1)


def loan_flows(loan: Loan, initial_investment: Array, timeline: Timeline) -> LoanFlows:
    """Drawings fall at year end like every flow, so each bears interest from the next year."""
    drawn = loan.share * initial_investment
    rate, building = loan.interest_rate, 1 - timeline.operating
    added_rate = 0.0 if loan.pays_during_construction else rate
    growth = (1 + added_rate) ** (timeline.years * building)
    owed_while_building = np.cumsum(drawn / growth, axis=-1) * growth
    debt = owed_while_building[..., timeline.first_operating_year - 1, np.newaxis]
    balance = building * owed_while_building + timeline.operating * debt * _unpaid(loan, timeline)
    opening = year_before(balance)
    interest = rate * opening
    return LoanFlows(
        drawn=drawn,
        interest_charged=interest,
        interest_paid=interest if loan.pays_during_construction else interest * timeline.operating,
        principal=(opening - balance) * timeline.operating,
        balance=balance,
    )


def _unpaid(loan: Loan, timeline: Timeline) -> Array:
    """The share of the debt that is still owed at the end of each year."""
    term = loan.repayment_years
    made = np.clip(timeline.years - timeline.first_operating_year + 1 - loan.grace_years, 0, term)
    in_equal_parts = 1 - made / term
    if loan.repayment == "level_principal":
        return in_equal_parts
    # The annuity left over the whole annuity. With no interest, level payments are equal parts.
    force = np.log1p(loan.interest_rate)
    whole = np.where(force > 0, np.expm1(-force * term), 1.0)
    return np.where(force > 0, np.expm1(-force * (term - made)) / whole, in_equal_parts)
