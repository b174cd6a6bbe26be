"""The named inputs that the formulas read."""

from dataclasses import dataclass

from appraisal.finance.prices import CATEGORIES
from appraisal.inputs import Inputs
from appraisal.inputs.base import fields_of
from appraisal.inputs.spec import MONEY
from appraisal.plugins.contract import Context
from appraisal.reports.workbook.formulas import Formula
from appraisal.reports.workbook.sheets import INDEX, RATE, Sheet, digits
from appraisal.text import msg
from appraisal.text.messages import PERCENT


@dataclass(frozen=True)
class Parameters:
    rate: Formula
    vat_rate: Formula
    factors: dict[str, Formula]
    exchange_rates: dict[str, Formula]
    first_operating_year: Formula
    last_year: Formula


def write_parameters(sheet: Sheet, context: Context) -> Parameters:
    prices, timeline = context.prices, context.timeline
    sheet.line([msg("Social prices"), prices.name], "heading")
    rate = sheet.named(msg("Discount rate"), float(context.discount_rate), "input", RATE)
    vat_rate = sheet.named(msg("VAT rate"), prices.vat_rate, "input", RATE)
    factors = {
        key: sheet.named(
            msg("Factor: {category}", category=label), prices.factor(key), "input", INDEX
        )
        for key, label in CATEGORIES.items()
    }
    exchange_rates = {
        row.of: sheet.named(
            msg("Exchange rate of the cost lines alone: {currency}", currency=row.of),
            row.rate,
            "simulated",
            "General",
            context.money(row.of),
        )
        for row in context.assumptions.exchange_rates
    }
    if exchange_rates:
        caution = msg(
            "Benefits and the plant's own costs keep the rate that they were simulated with. To "
            "change it everywhere, evaluate the scenario again."
        )
        sheet.paragraph(caution)
    sheet.heading(msg("Horizon"))
    first = sheet.named(
        msg("First year of operation"), timeline.first_operating_year, "simulated", "0"
    )
    last = sheet.named(msg("Last year"), timeline.last_year, "simulated", "0")
    return Parameters(rate, vat_rate, factors, exchange_rates, first, last)


def named_input(sheet: Sheet, inputs: Inputs, name: str, currency: str = "") -> Formula:
    """Under its label on the form. A yes or no is 1 or 0."""
    spec = next(field.spec for field in fields_of(type(inputs)) if field.name == name)
    unit = "" if spec.unit == PERCENT else spec.unit.replace(MONEY, currency)
    if spec.kind == "boolean":
        unit = str(msg("1 is yes, 0 is no"))
    return sheet.named(spec.label, getattr(inputs, name), "input", digits(spec.unit), unit)
