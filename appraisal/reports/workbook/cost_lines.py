"""Each cost line as a row of inputs, with its amount net of VAT and its social factor."""

from dataclasses import dataclass

import numpy as np

from appraisal.finance.costs import CostLine, Costs, InvestmentLine, OperationLine
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs.base import fields_of
from appraisal.inputs.spec import MONEY
from appraisal.reports.workbook.formulas import Formula, added, of
from appraisal.reports.workbook.parameters import Parameters
from appraisal.reports.workbook.sheets import CENTS, INDEX, RATE, Sheet, digits
from appraisal.text import msg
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
    sheet: Sheet, costs: Costs, parameters: Parameters, currency: str
) -> tuple[list[LineCells], list[LineCells]]:
    _header(sheet, InvestmentLine, _INVESTMENT, str(msg("Investment")))
    assets = [_line(sheet, x, _INVESTMENT, parameters, currency) for x in costs.investments]
    sheet.row += 2
    _header(sheet, OperationLine, _OPERATION, str(msg("Operation and maintenance")))
    return assets, [_line(sheet, x, _OPERATION, parameters, currency) for x in costs.operation]


def _header(sheet: Sheet, model: type[CostLine], own: tuple[str, ...], title: str) -> None:
    specs = {field.name: field.spec for field in fields_of(model)}
    labels = []
    for spec in (specs[name] for name in (*own, *_EVERY_LINE)):
        unit = "1/0" if spec.kind == "boolean" else unit_label(spec.unit.replace(MONEY, "").strip())
        labels.append(f"{spec.label} ({unit})" if unit not in ("", PERCENT) else str(spec.label))
    worked_out = [msg("To the project's currency, without VAT"), msg("Social factor")]
    sheet.header([title, msg("Currency"), *labels, *CATEGORIES.values(), *worked_out])


def _line(
    sheet: Sheet, line: CostLine, own: tuple[str, ...], parameters: Parameters, currency: str
) -> LineCells:
    units = {field.name: field.spec.unit for field in fields_of(type(line))}
    follows_simulation = getattr(line, "added_by_year", None) is not None
    sheet.put(0, str(line.name))
    sheet.put(1, line.currency or currency)
    given: dict[str, Formula] = {}
    for name in (*own, *_EVERY_LINE):
        value, column = getattr(line, name), 2 + len(given)
        shown_as = CENTS if MONEY in units[name] else digits(units[name])
        if np.size(value) > 1:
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
