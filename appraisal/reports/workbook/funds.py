"""Grants and loans: their inputs, and their yearly lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from appraisal.financing.inputs import Financing, Grant, Loan
from appraisal.inputs.base import fields_of
from appraisal.reports.workbook.formulas import Formula, added, if_, is_blank, max_, min_, of
from appraisal.reports.workbook.parameters import Parameters
from appraisal.reports.workbook.sheets import Row, Sheet, YearlySheet, digits
from appraisal.reports.workbook.simulated import Simulated
from appraisal.text import Text, listing, msg

Cells = dict[str, Formula]


@dataclass(frozen=True)
class DebtRows:
    drawn: Row
    interest: Row
    service: Row


def _input_rows(inputs: Sheet, rows: Sequence[Loan | Grant]) -> list[Cells]:
    """A choice is shown and cannot be changed, since it decides which formulas are written."""
    written = []
    for position, row in enumerate(rows):
        fields = fields_of(type(row))
        if position == 0:
            inputs.row += 1
            inputs.header([field.spec.label for field in fields])
        cells = {}
        for column, field in enumerate(fields):
            value, spec = getattr(row, field.name), field.spec
            if isinstance(value, str):
                inputs.put(column, spec.options.get(value, value))
            else:
                cells[field.name] = inputs.put(column, value, "input", digits(spec.unit))
        inputs.row += 1
        written.append(cells)
    return written


def write_grants(
    sheet: YearlySheet,
    inputs: Sheet,
    terms: Financing,
    funded: Row,
    simulated: Simulated,
    price_level: Row,
) -> Row:
    def received(grant: Cells, t: int) -> Formula:
        in_its_year = if_(sheet.years[t].equals(grant["year"]), 1, 0)
        when = if_(is_blank(grant["year"]), simulated.schedule[t], in_its_year)
        return of(grant["share"] * funded[t] + grant["amount"] * when * price_level[t])

    grants = _input_rows(inputs, terms.grants)
    return sheet.add(msg("Grants"), lambda t: added(received(grant, t) for grant in grants))


def write_loans(
    sheet: YearlySheet, inputs: Sheet, terms: Financing, funded: Row, parameters: Parameters
) -> DebtRows:
    pairs = zip(terms.loans, _input_rows(inputs, terms.loans), strict=True)
    loans = [_loan(sheet, loan, cells, funded, parameters) for loan, cells in pairs]
    return DebtRows(
        sheet.add(msg("Loans drawn"), lambda t: added(x.drawn[t] for x in loans), "total"),
        sheet.add(msg("Interest"), lambda t: added(x.interest[t] for x in loans)),
        sheet.add(msg("Debt service"), lambda t: added(x.service[t] for x in loans)),
    )


def _loan(
    sheet: YearlySheet, loan: Loan, cells: Cells, funded: Row, parameters: Parameters
) -> DebtRows:
    rate, term, start = (
        cells["interest_rate"],
        cells["repayment_years"],
        parameters.first_operating_year,
    )
    first = int(start.value)

    def labelled(label: Text) -> Text:
        return listing([loan.name, label], ": ")

    drawn = sheet.add(labelled(msg("Loans drawn")), lambda t: cells["share"] * funded[t])

    def owed(t: int, row: Row) -> Formula:
        if t == sheet.every_year[-1]:
            return of(0)  # A term made longer here than the horizon falls due at its end.
        if t < first:
            growth = 1 + rate * (1 - cells["pays_during_construction"])
            return of(row[t - 1] * growth + drawn[t]) if t else drawn[0]
        left = max_(min_(start + cells["grace_years"] + term - 1 - sheet.years[t], term), 0)
        unpaid = left / term
        if loan.repayment == "level_payment":
            annuities = (1 - (1 + rate) ** -left) / (1 - (1 + rate) ** -term)
            unpaid = if_(rate > 0, annuities, unpaid)
        return of(row[first - 1] * unpaid)

    balance = sheet.add_running(labelled(msg("Owed at year end")), owed)
    interest = sheet.add(labelled(msg("Interest")), lambda t: rate * balance[t - 1] if t else 0.0)
    service = sheet.add(
        labelled(msg("Debt service")),
        lambda t: balance[t - 1] + interest[t] + drawn[t] - balance[t] if t else 0.0,
    )
    return DebtRows(drawn, interest, service)
