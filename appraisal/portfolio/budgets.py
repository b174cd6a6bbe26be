"""Yearly budgets, as they are typed and shown back."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from appraisal.text import Text, current_locale, msg
from appraisal.text.numbers import format_exactly, parse_number

LARGEST_BUDGET = 10**18
_NAME = re.compile(r"budget_([0-9]{4})")


class BudgetField(NamedTuple):
    year: int
    typed: str
    error: Text | None


@dataclass
class Budgets:
    amounts: dict[int, float] = field(default_factory=dict)
    unreadable: dict[int, str] = field(default_factory=dict)

    @classmethod
    def typed_in(cls, form: Mapping[str, object]) -> Self:
        budgets = cls()
        for name in sorted(form):
            if (match := _NAME.fullmatch(name)) and (text := str(form[name]).strip()):
                amount = parse_number(text, current_locale().number_format)
                if amount is None or not 0 <= amount <= LARGEST_BUDGET:
                    budgets.unreadable[int(match[1])] = text
                else:
                    budgets.amounts[int(match[1])] = float(amount)
        return budgets

    @property
    def errors(self) -> dict[int, Text]:
        message = msg("Enter an amount of zero or more, or leave it empty.")
        return dict.fromkeys(self.unreadable, message)

    def fields(self, years: Iterable[int]) -> list[BudgetField]:
        number_format, errors = current_locale().number_format, self.errors
        shown = {y: format_exactly(a, number_format) for y, a in self.amounts.items()}
        shown |= self.unreadable
        return [
            BudgetField(year, shown.get(year, ""), errors.get(year))
            for year in sorted({*years, *shown})
        ]
