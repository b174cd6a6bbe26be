"""Lines such as `Year: 2015` or `Station: X`, which speak for the block of rows under them."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.series.cells.calendars import with_century
from appraisal.series.cells.dates import ABSENT, Parts, read_parts
from appraisal.series.cells.time_parts import year_in
from appraisal.series.grid import Cells, Integers, Mask
from appraisal.series.layout.frame import Frame
from appraisal.series.vocabulary import month_number, words
from appraisal.text.folding import fold

_MOST_CAPTIONS = 20_000
_MOST_NOTES = 500
_YEAR = r"(1[89]\d\d|2[01]\d\d)"
_LABELLED_YEAR = re.compile(rf"\b(?:ano|anio|year)\W+{_YEAR}(?!\d|\s?[-/]\s?\d)")
_WATER_YEAR = re.compile(
    r"\b(?:ano|anio|year)(?: hidro\w+)?\W+(\d{4} ?[-/] ?(?:\d\d){1,2})(?![\d/-])"
)
_LABELLED_MONTH = re.compile(rf"\b(?:mes|month)\W+(0?[1-9]|1[0-2])(?:[-/]{_YEAR})?(?![\d/-])")
_BARE_YEAR = re.compile(rf"(?<![\d./-])(?<!, ){_YEAR}(?![\d/-]|[.,]\d| ?m)")
_DAY = re.compile(
    r"\b(?:\d\d?[-/.](?:\d\d?|[a-z]{3})[-/.]\d{2,4}|\d{4}-\d\d-\d\d|\d\d? de [a-z]+ del? \d{4})\b"
)
_OF_THE_FILE = re.compile(
    r"\b(?:impres|print|generad|generated|created|publica|actualiza|updated|copyright)|©"
)
_STATION = re.compile(r"\W*(?:estaci.n|esta..o|station)\s*:\s*(.+?)(?:\s\s|$)", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Captions:
    texts: dict[int, str]  # By row of the body; those above it are negative.
    rows: int
    sheet: str = ""

    @classmethod
    def of(cls, frame: Frame, undated: Mask) -> "Captions":
        positions = [*range(-frame.start, 0), *np.flatnonzero(undated)[:_MOST_CAPTIONS].tolist()]
        texts = {n: frame.grid.text(frame.start + n)[:500] for n in positions}
        return cls(texts, len(undated), frame.grid.title)

    def between_blocks(self) -> list[str]:
        """The distinct lines of text below the first reading."""
        return list(dict.fromkeys(text for n, text in self.texts.items() if n >= 0))[:_MOST_NOTES]

    def years(self) -> Integers | None:
        if years := self._years():
            return self._carried_down(years, ABSENT).astype(np.int64)
        return self._from_sheet("year")

    def years_disagree(self) -> bool:
        """Above the first block. Or the title was left as it was when the sheet was copied."""
        above = {int(year) for position, year in self._years().items() if position < 0}
        is_one_block = max(self._years(), default=0) < 0
        named = time_in_name(self.sheet).get("year") if is_one_block else None
        return len(above | ({named} if named else set())) > 1

    def _years(self) -> dict[int, int]:
        texts = {n: text for n, text in self._folded.items() if not _OF_THE_FILE.search(text)}
        for years_in, within in ((_labelled_years, self._folded), (_BARE_YEAR.findall, texts)):
            found = {n: set(years_in(text)) for n, text in within.items()}
            years = {n: int(year.pop()) for n, year in found.items() if len(year) == 1}
            if years and min(years) < 0:
                return years
        return {}

    @cached_property
    def _folded(self) -> dict[int, str]:
        return {position: fold(text) for position, text in self.texts.items()}

    def days(self) -> Parts:
        """From the one date above each of several blocks, else from the sheet's name."""
        found = {n: _DAY.findall(t) for n, t in self._folded.items() if not _OF_THE_FILE.search(t)}
        dates = {n: written[0] for n, written in found.items() if len(written) == 1}
        cells = self._carried_down(dates, "")
        heading = set(np.delete(cells, [n for n in self.texts if n >= 0]))
        if len(heading) < 2 or heading != set(dates.values()):
            cells = np.full(self.rows, self.sheet, dtype=object)
        parts = read_parts(cells)
        return parts if parts.keys() & {"day", "lead"} and "hour" not in parts else {}

    def name_water_years(self) -> bool:
        return any(map(_water_years, self._folded.values()))

    def months(self) -> Integers | None:
        found = {n: _months_in(text) for n, text in self._folded.items()}
        if months := {n: month.pop() for n, month in found.items() if len(month) == 1}:
            return self._carried_down(months, ABSENT).astype(np.int64)
        return self._from_sheet("month")

    def _from_sheet(self, part: str) -> Integers | None:
        named = time_in_name(self.sheet)
        return np.full(self.rows, named[part]) if part in named else None

    def stations(self) -> Cells | None:
        names = {n: found[1] for n, text in self.texts.items() if (found := _STATION.match(text))}
        return self._carried_down(names, "") if len(set(names.values())) > 1 else None

    def titles(self, header: str) -> Cells | None:
        """The last line of text above each block, apart from the header that it repeats."""
        titles = {n: text for n, text in self.texts.items() if text not in ("", header)}
        return self._carried_down(titles, "–") if titles and max(titles) >= 0 else None

    def _carried_down(self, stated: dict[int, int] | dict[int, str], before: int | str) -> Cells:
        values = np.array([before, *stated.values()], dtype=object)
        return values[np.searchsorted(list(stated), np.arange(self.rows), side="right")]


def time_in_name(sheet: str) -> dict[str, int]:
    """The year, the month or both, of a sheet such as `Q 2015`, `Marzo` or `ENE-19`."""
    parts = with_century(read_parts(np.array([sheet], dtype=object)))
    named = {name: int(parts[name][0]) for name in parts.keys() & {"year", "month"}}
    years = _BARE_YEAR.findall(fold(sheet))
    months = list(filter(None, map(month_number, words(sheet).split())))
    named |= {"year": int(years[0])} if len(years) == 1 else {}
    return named | ({"month": months[0]} if len(months) == 1 else {})


def _labelled_years(text: str) -> list[int]:
    with_month = [year for _, year in _LABELLED_MONTH.findall(text) if year]
    return _water_years(text) or list(map(int, _LABELLED_YEAR.findall(text) + with_month))


def _water_years(text: str) -> list[int]:
    return list(filter(None, map(year_in, _WATER_YEAR.findall(text))))


def _months_in(text: str) -> set[int]:
    """What follows `Month:`, else any month that is named."""
    if numbered := _LABELLED_MONTH.findall(text):
        return {int(month) for month, _ in numbered}
    labelled = re.findall(r"\b(?:mes|month)(?: de)?\W+([a-z]{3,})", text)
    named = (
        set(filter(None, map(month_number, names)))
        for names in (labelled, re.findall(r"[a-z]{4,}", text))
    )
    return next(filter(None, named), set())
