"""Yearly budgets, as they are typed and as they stand in the address."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from appraisal.text import NumberFormat, Text, current_locale, msg
from appraisal.text.numbers import format_exactly, parse_number

_NAME = re.compile(r"budget_([0-9]{4})")
_LARGEST = 10**18


class BudgetField(NamedTuple):
    year: int
    typed: str
    error: Text | None


class Budgets:
    """The address holds plain numbers, so it reads the same in every user's number format."""

    def __init__(self, query: Mapping[str, object], *, is_typed: bool) -> None:
        number_format: NumberFormat = current_locale().number_format if is_typed else "point"
        self._given = {
            int(match[1]): text
            for name in query
            if (match := _NAME.fullmatch(name)) and (text := str(query[name]).strip())
        }
        self.amounts: dict[int, float] = {}
        self.errors: dict[int, Text] = {}
        for year, text in sorted(self._given.items()):
            amount = parse_number(text, number_format)
            if amount is None or not 0 <= amount <= _LARGEST:
                self.errors[year] = msg("Enter an amount of zero or more, or leave it empty.")
            else:
                self.amounts[year] = float(amount)

    @property
    def query(self) -> dict[str, str]:
        return {f"budget_{y}": repr(a).removesuffix(".0") for y, a in self.amounts.items()}

    def fields(self, years: list[int]) -> list[BudgetField]:
        number_format = current_locale().number_format
        shown = self._given | {y: format_exactly(a, number_format) for y, a in self.amounts.items()}
        return [
            BudgetField(year, shown.get(year, ""), self.errors.get(year))
            for year in sorted({*years, *shown})
        ]
