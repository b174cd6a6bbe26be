"""Each cost line as a row of inputs, with its amount net of VAT and its social factor."""

from dataclasses import dataclass

import numpy as np

from appraisal.finance.costs import CostLine, Costs, InvestmentLine, OperationLine
from appraisal.finance.prices import CATEGORIES
from appraisal.finance.suggested import SuggestedInvestment, Upkeep
from appraisal.inputs.base import fields_of
from appraisal.inputs.spec import MONEY
from appraisal.plugins.contract import Context
from appraisal.reports.workbook.formulas import Formula, added, of
from appraisal.reports.workbook.parameters import Parameters
from appraisal.reports.workbook.sheets import CENTS, INDEX, RATE, Sheet, digits
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT, unit_label

_INVESTMENT = ("amount", "life_years", "year", "is_land")
_OPERATION = (
    "amount_per_year",
    "amount_per_mwh",
    "amount_per_kw_year",
    "share_of_investment",
    "share_of_revenue",
)
_EVERY_LINE = ("escalation", "includes_vat")


@dataclass(frozen=True)
class LineCells:
    name: str
    given: dict[str, Formula]  # By the name of the input, or of the category.
    to_net: Formula  # Into the project's currency, and out of VAT.
    social_factor: Formula

    def __getitem__(self, name: str) -> Formula:
        return self.given[name]


def write_cost_lines(
    sheet: Sheet, costs: Costs, parameters: Parameters, context: Context
) -> tuple[list[LineCells], list[LineCells]]:
    currency, scales = context.currency, context.assumptions
    _header(sheet, InvestmentLine, _INVESTMENT, str(msg("Investment")))
    assets = []
    amounts: dict[object, Formula] = {}
    for line in costs.investments:
        worked_out = _amount_formula(sheet, line, amounts, parameters)
        assets.append(_line(sheet, line, _INVESTMENT, parameters, currency, worked_out))
        amounts[getattr(line, "identity", None)] = assets[-1]["amount"]
    sheet.row += 2
    _header(sheet, OperationLine, _OPERATION, str(msg("Operation and maintenance")))
    operation = [
        _line(sheet, _as_share(line, scales.operation_scale), _OPERATION, parameters, currency)
        for line in costs.operation
    ]
    if any(line.follows_investment for line in costs.operation):
        sheet.paragraph(msg("The O&M that a method adds is a share of its own works alone."))
    if (scales.investment_scale, scales.operation_scale) != (1, 1):
        message = msg(
            "These amounts are already scaled: the whole investment to {investment}, and the "
            "whole O&M to {operation}.",
            investment=qty(scales.investment_scale, PERCENT),
            operation=qty(scales.operation_scale, PERCENT),
        )
        sheet.paragraph(message)
    return assets, operation


def _amount_formula(
    sheet: Sheet, line: InvestmentLine, earlier: dict[object, Formula], parameters: Parameters
) -> Formula | None:
    """For a line that follows other lines, or the VAT rate."""
    if not isinstance(line, SuggestedInvestment):
        return None
    if line.fee_on:
        share, identities = line.fee_on
        return of(sheet.book.added(earlier[each] for each in identities) * float(share))
    if line.vat_added:
        net = float(np.ravel(line.amount)[0]) / (1 + float(parameters.vat_rate.value))
        return of(of(net) * (1 + parameters.vat_rate))
    return None


def _as_share(line: OperationLine, scale: float) -> OperationLine:
    if not isinstance(line, Upkeep):
        return line
    share = {"amount_per_year": None, "share_of_investment": line.share_of_works * scale}
    return line.model_copy(update=share)


def _header(sheet: Sheet, model: type[CostLine], own: tuple[str, ...], title: str) -> None:
    specs = {field.name: field.spec for field in fields_of(model)}
    labels = []
    for spec in (specs[name] for name in (*own, *_EVERY_LINE)):
        unit = "1/0" if spec.kind == "boolean" else unit_label(spec.unit.replace(MONEY, "").strip())
        labels.append(f"{spec.label} ({unit})" if unit not in ("", PERCENT) else str(spec.label))
    worked_out = [msg("To the project's currency, without VAT"), msg("Social factor")]
    sheet.header([title, msg("Currency"), *labels, *CATEGORIES.values(), *worked_out])


def _line(
    sheet: Sheet,
    line: CostLine,
    own: tuple[str, ...],
    parameters: Parameters,
    currency: str,
    amount: Formula | None = None,
) -> LineCells:
    units = {field.name: field.spec.unit for field in fields_of(type(line))}
    follows_simulation = getattr(line, "added_by_year", None) is not None
    sheet.put(0, str(line.name))
    sheet.put(1, line.currency or currency)
    given: dict[str, Formula] = {}
    for name in (*own, *_EVERY_LINE):
        value, column = getattr(line, name), 2 + len(given)
        shown_as = CENTS if MONEY in units[name] else digits(units[name])
        if name == "amount" and amount is not None:
            given[name] = sheet.put(column, amount, "input", shown_as)
        elif np.size(value) > 1:
            given[name] = sheet.put(column, msg("By year"), "simulated")
        else:
            value = None if value is None else float(np.ravel(value)[0])
            fixed = follows_simulation and name not in ("amount", "includes_vat")
            given[name] = sheet.put(column, value, "simulated" if fixed else "input", shown_as)
    for category in CATEGORIES:
        given[category] = sheet.put(2 + len(given), line.shares.get(category), "input", RATE)
    exchange_rate = parameters.exchange_rates.get(line.currency or "", of(1))
    to_net = exchange_rate / (1 + parameters.vat_rate * given["includes_vat"])
    factor = added(given[key] * parameters.factors[key] for key in CATEGORIES)
    cells = LineCells(
        str(line.name),
        given,
        sheet.put(2 + len(given), to_net, shown_as=INDEX),
        sheet.put(3 + len(given), factor, shown_as=INDEX),
    )
    sheet.row += 1
    return cells
