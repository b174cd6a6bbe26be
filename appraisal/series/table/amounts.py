"""A number with its own unit in the cell, such as `C$ 250`, `500 kW` or `250 mil`."""

import re

from appraisal.series.cells.numerals import is_number
from appraisal.series.table.units import is_unit

_AMOUNT = re.compile(r"(?P<before>[^\d-]*)(?P<number>-?\d(?:[\d.,]|\s(?=\d{3}))*)(?P<after>.*)")
_LONGEST_AMOUNT = 60


def split_amount(cell: str) -> tuple[str, str]:
    """The number as written and its unit. Any other cell comes back whole, with no unit."""
    plain = cell.removeprefix("'").removesuffix("%").strip()
    found = len(plain) <= _LONGEST_AMOUNT and not is_number(plain) and _AMOUNT.fullmatch(plain)
    if not found or not is_number(found["number"]):
        return plain, ""
    before, after = found["before"].strip(), found["after"].strip()
    is_money = not before or re.search(r"[$€]|^[A-Z]{3}$", before)  # "G 1" is a name.
    unit = f"{before} {after}".strip()
    return (found["number"], unit) if is_money and is_unit(unit) else (plain, "")


def bare_number(cell: str) -> str:
    return split_amount(cell)[0]
