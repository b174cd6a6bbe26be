"""Read numbers as people type them, and write them as people read them."""

import math
import re
from decimal import Decimal

from appraisal.text.locales import NumberFormat

_MARKS: dict[NumberFormat, str] = {"point": ".", "comma": ","}
_SWAP_MARKS = str.maketrans(".,", ",.")
_PLAIN_SIGNS = str.maketrans("−–\u00a0\u202f\u2009'’", "--     ")
_NUMBER = re.compile(r"([+-]?) ?([0-9.,][0-9., ]*)([eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., ])[0-9]{3}(\1[0-9]{3})*")


def parse_number(typed: str, number_format: NumberFormat) -> Decimal | None:
    """The number in `1.234,56`, `1,234.56` or `1 234,56`; None where there is none.

    Only a text that fits both conventions, such as `1.234`, is settled by `number_format`.
    """
    match = _NUMBER.fullmatch(typed.translate(_PLAIN_SIGNS).strip())
    if not match:
        return None
    sign, digits, exponent = match.groups("")
    own_mark = _MARKS[number_format]
    for decimal_mark in (own_mark, own_mark.translate(_SWAP_MARKS)):
        if plain := _without_grouping(digits.strip(), decimal_mark):
            return Decimal(sign + plain + exponent)
    return None


def _without_grouping(digits: str, decimal_mark: str) -> str | None:
    whole, _, fraction = digits.partition(decimal_mark)
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"[., ]", "", whole)
    return f"{whole}.{fraction}" if (whole + fraction).isdigit() else None


def format_number(value: float, number_format: NumberFormat, decimals: int | None = None) -> str:
    """Rounded for reading. Without `decimals`, six significant digits and no trailing zeros."""
    if decimals is None:
        magnitude = math.floor(math.log10(abs(value))) if value else 0
        written = _trimmed(f"{value:,.{min(max(5 - magnitude, 0), 12)}f}")
    else:
        written = f"{value:,.{decimals}f}"
    if not written.strip("-0.,"):
        written = written.lstrip("-")
    return _with_marks(written, number_format).replace("-", "−")


def format_exactly(value: float, number_format: NumberFormat, *, percent: bool = False) -> str:
    """Every digit, for a form field: `parse_number` gives the same number back."""
    exact = Decimal(str(value)).scaleb(2 if percent else 0)
    return _with_marks(_trimmed(f"{exact:,f}"), number_format)


def _trimmed(written: str) -> str:
    return written.rstrip("0").rstrip(".") if "." in written else written


def _with_marks(written: str, number_format: NumberFormat) -> str:
    return written.translate(_SWAP_MARKS) if number_format == "comma" else written
