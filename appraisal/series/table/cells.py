"""One column of a table, from text to values. What cannot be read stays as it was written."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from appraisal.series.cells.calendars import settle_dates, to_stamps
from appraisal.series.cells.dates import ABSENT, Parts, read_parts
from appraisal.series.choices import Choices, NeedsAnswer
from appraisal.series.grid import Integers
from appraisal.series.inquiry import Inquiry, excerpt, on_lines
from appraisal.series.table.amounts import bare_number, split_amount
from appraisal.series.table.columns import TableColumn, Value, in_both_languages
from appraisal.series.table.options import short_names, stems
from appraisal.series.table.units import conversion, is_unit, left_unread, scale_of, split_header
from appraisal.series.vocabulary import means_missing
from appraisal.text import NumberFormat, listing, msg, qty
from appraisal.text.folding import fold
from appraisal.text.numbers import parse_number

_BOOLEANS = {
    **dict.fromkeys(
        ("si", "s", "sim", "yes", "y", "true", "verdadero", "verdadeiro", "x", "1"), True
    ),
    **dict.fromkeys(("no", "n", "nao", "false", "falso", "0"), False),
}
_SHARE = re.compile(r"%|\b(pct|p\.?u)\b", re.IGNORECASE)
_LARGEST = Decimal("1e100")


@dataclass(frozen=True)
class ColumnReader:
    column: TableColumn
    header: str
    cells: Sequence[str]
    lines: Integers
    number_format: NumberFormat
    inquiry: Inquiry

    def values(self) -> list[Value]:
        readers: dict[str, Callable[[], Sequence[Value]]] = {
            "text": lambda: [cell or None for cell in self.cells],
            "boolean": lambda: [_BOOLEANS.get(fold(cell)) for cell in self.cells],
            "choice": self._choices,
            "date": self._dates,
            "percent": self._fractions,
        }
        if self.column.is_numeric:
            self._query_unread_units()
        if self.column.kind in readers:
            return self._keeping_unreadable(readers[self.column.kind]())
        return self._amounts()

    def _query_unread_units(self) -> None:
        """Brackets may hold a remark or a unit that we do not know: only the user can tell."""
        unit, stated = self.column.unit, split_header(self.header).unit
        parts = left_unread(self.header)
        if self.column.kind == "percent":
            unit, parts = "%", [part for part in parts if not _SHARE.search(part)]
        elif not unit and scale_of(stated) == 1:
            parts = [stated, *parts]
        for part in filter(None, parts):
            is_own_unit = any(map(str.isalpha, part)) and conversion(part, unit) == 1
            if not is_own_unit and not self.column.is_named_with(part):
                message = msg(
                    "In “{column}”, “{part}” was not understood as a unit of “{label}”. If it is "
                    "one, convert the numbers first.",
                    column=self.header,
                    part=part,
                    label=listing([self.column.label, f"({unit})"], " ")
                    if unit
                    else self.column.label,
                )
                self.inquiry.warn("unit_not_understood", message)
                return

    def _keeping_unreadable(self, read: Sequence[Value]) -> list[Value]:
        values = list(read)
        failed = [n for n, v in enumerate(values) if v is None and not means_missing(self.cells[n])]
        for position in failed:
            values[position] = self.cells[position]
        if failed:
            self.inquiry.warn(
                "unreadable_values",
                msg(
                    "In “{column}”, cells such as “{cell}” could not be read, on {lines}.",
                    column=self.header,
                    cell=excerpt(self.cells[failed[0]]),
                    lines=on_lines(self.lines[failed]),
                ),
            )
        return values

    def _choices(self) -> list[Value]:
        stored = {
            fold(name): value
            for value, label in self.column.options.items()
            for name in (*in_both_languages(label), value)
        }
        read = {cell: stored.get(fold(cell)) for cell in self.cells}
        shortened = short_names(self.column.options)
        for cell in [cell for cell in read if not read[cell] and not means_missing(cell)]:
            if value := shortened.get(stems(cell)):
                read[cell] = value
                message = msg(
                    "“{column}” was taken as “{label}”. Check that it is.",
                    column=excerpt(cell),
                    label=self.column.options[value],
                )
                self.inquiry.warn("choice_assumed", message)
        return [read[cell] for cell in self.cells]

    def _dates(self) -> list[Value]:
        """ISO 8601, with the time of day where any cell has one."""
        parts = self._date_parts()
        absent = np.full(len(self.cells), ABSENT)
        stamps = to_stamps(dict.fromkeys(("year", "month", "day"), absent) | parts)
        known = stamps[~np.isnat(stamps)]
        timed = (known != known.astype("datetime64[D]")).any()
        iso = np.datetime_as_string(stamps, unit="s" if timed else "D").tolist()
        return [None if text == "NaT" else text for text in iso]

    def _date_parts(self) -> Parts:
        written = read_parts(np.array(self.cells, dtype=object))
        try:
            return settle_dates(written, self.lines, Inquiry())
        except NeedsAnswer:
            message = msg(
                "The dates in “{column}” fit either order. They were read with the day first.",
                column=self.header,
            )
            self.inquiry.warn("date_order_assumed", message)
            return settle_dates(written, self.lines, Inquiry(Choices(dates="dmy")))

    def _numbers(self) -> list[Decimal | None]:
        numbers = (parse_number(bare_number(cell), self.number_format) for cell in self.cells)
        return [n if n is not None and abs(n) < _LARGEST else None for n in numbers]

    def _amounts(self) -> list[Value]:
        stated = split_header(self.header).unit
        if stated and self._conversion(stated) is None:
            return self._as_text(stated)
        units = [self._unit_of(cell, stated) for cell in self.cells]
        factors = {u: None if u is None else self._conversion(u) for u in dict.fromkeys(units)}
        amounts = [
            None
            if number is None or (factor := factors[unit]) is None
            else self._typed(number * Decimal(str(factor)))
            for unit, number in zip(units, self._numbers(), strict=True)
        ]
        return self._keeping_unreadable(amounts)

    def _unit_of(self, cell: str, stated: str) -> str | None:
        """The cell's own unit, else the header's. None where the two leave a doubt."""
        own = split_amount(cell)[1]
        if "%" in cell or (own and not self.column.unit):
            return None
        if own in ("", "$"):  # A sign that a spreadsheet puts on any amount of money.
            return stated
        if own in ("US$", "US $") and "/" in self.column.unit and not stated:
            return f"{own}/{self.column.unit.partition('/')[2]}"
        by_header = conversion(stated, self.column.unit) if stated else 1
        return own if by_header in (1, conversion(own, self.column.unit)) else None

    def _typed(self, number: Decimal) -> float | int | None:
        if self.column.kind != "integer":
            return float(number)
        return int(number) if number == int(number) else None

    def _conversion(self, stated: str) -> float | None:
        if not stated:
            return 1.0
        factor = conversion(stated, self.column.unit) if self.column.unit else scale_of(stated)
        if factor is None:
            self._warn_of_mismatch(stated, self.column.unit)
        elif factor != 1:
            message = msg(
                "“{column}” was converted from {stated} to {unit}, multiplying by {factor}.",
                column=self.header,
                stated=stated,
                unit=self.column.unit or msg("plain numbers"),
                factor=qty(factor),
            )
            self.inquiry.warn("unit_converted", message)
        return factor

    def _warn_of_mismatch(self, stated: str, unit: str) -> None:
        message = msg(
            "“{column}” is in {stated}, which cannot be converted to {unit}.",
            column=self.header,
            stated=stated,
            unit=unit,
        )
        self.inquiry.warn("unit_mismatch", message)

    def _as_text(self, stated: str) -> list[Value]:
        return [None if means_missing(cell) else f"{cell} {stated}" for cell in self.cells]

    def _fractions(self) -> list[Value]:
        stated = split_header(self.header).unit
        is_bracketed = f"({stated})" in self.header or f"[{stated}]" in self.header
        if is_bracketed and is_unit(stated) and not _SHARE.search(self.header):
            self._warn_of_mismatch(stated, "%")
            return self._as_text(stated)
        pairs = [
            (cell, None if split_amount(cell)[1] else number)
            for cell, number in zip(self.cells, self._numbers(), strict=True)
        ]
        bare = [number for cell, number in pairs if number and "%" not in cell]
        in_percent = not bare or self._bare_numbers_are_percent(bare)
        return [
            None
            if number is None
            else self._typed(number / (100 if in_percent or "%" in cell else 1))
            for cell, number in pairs
        ]

    def _bare_numbers_are_percent(self, numbers: list[Decimal]) -> bool:
        unit = split_header(self.header).unit.lower()
        below_one = max(map(abs, numbers)) <= 1
        if unit == "pu":
            return False
        if unit not in ("%", "pct") and "%" not in self.header:
            in_percent = not below_one
        elif below_one:  # A spreadsheet shows 10 % and stores 0.1, under the same header.
            in_percent = True
        else:
            return True
        message = msg(
            "The numbers in “{column}” have no % sign: {number} was read as {share}. If that is "
            "wrong, write them with the sign.",
            column=self.header,
            number=qty(numbers[0]),
            share=qty(numbers[0] / (100 if in_percent else 1), "%"),
        )
        self.inquiry.warn("percent_assumed", message)
        return in_percent
