"""From the project's financial NPV to the VANBE, one difference at a time."""

from typing import NamedTuple

from appraisal.arrays import Array
from appraisal.financing.finances import Finances
from appraisal.text import Text, msg


class Span(NamedTuple):
    key: str
    label: Text
    present_value: float


def bridge(finances: Finances) -> list[Span]:
    """Each term is worked out by itself, with no remainder, and together they are the VANBE."""
    social, real = finances.social, finances.real
    market, npv = finances.market_costs, float(finances.project_npv)

    def present(flow: Array) -> float:
        return float(social.present(flow))

    # A benefit that is net of the variable cost has it added back, so that it shows as a cost.
    inside_benefit = social.social_costs.variable * social.valuation.net_of_variable_cost
    return [
        Span("project_npv", msg("Financial NPV of the project"), npv),
        Span(
            "discount_rate",
            msg("Discounting at the social rate instead"),
            present(real(finances.project_flow)) - npv,
        ),
        Span("income_tax", msg("Income tax is a transfer"), present(real(finances.project_tax))),
        Span("vat", msg("VAT is a transfer"), present(real(finances.vat))),
        Span("revenue", msg("Less the owner's revenue"), -present(real(finances.revenue))),
        Span("benefits", msg("Plus society's benefits"), present(social.benefits + inside_benefit)),
        Span(
            "social_prices",
            msg("Costs at social prices, without duties or fees"),
            present(market.total - social.social_costs.total),
        ),
        Span(
            "residual_value",
            msg("Residual value that the owner does not collect"),
            0.0 if finances.terms.counts_residual_value else present(market.residual_value),
        ),
    ]
