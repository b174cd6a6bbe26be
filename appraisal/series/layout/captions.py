"""Lines such as `Year: 2015` or `Station: X`, which speak for the block of rows under them."""

import re
from dataclasses import dataclass

import numpy as np

from appraisal.series.cells.dates import ABSENT
from appraisal.series.grid import Cells, Integers, Mask
from appraisal.series.layout.frame import Frame
from appraisal.series.vocabulary import month_number
from appraisal.text.folding import fold

_MOST_CAPTIONS = 20_000
_MOST_NOTES = 500
_YEAR = r"(1[89]\d\d|2[01]\d\d)"
_LABELLED_YEAR = re.compile(rf"\b(?:ano|anio|year)\W+{_YEAR}(?!\d|\s?[-/]\s?\d)")
_BARE_YEAR = re.compile(rf"(?<![\d./-])(?<!, ){_YEAR}(?![\d/-]|[.,]\d| ?m)")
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
        for pattern in (_LABELLED_YEAR, _BARE_YEAR):
            found = {n: set(pattern.findall(fold(text))) for n, text in self.texts.items()}
            years = {n: int(year.pop()) for n, year in found.items() if len(year) == 1}
            if years and min(years) < 0:
                return self._carried_down(years, ABSENT).astype(np.int64)
        named = _BARE_YEAR.findall(fold(self.sheet))
        return np.full(self.rows, int(named[0])) if len(named) == 1 else None

    def months(self) -> Integers | None:
        months = {
            position: number
            for position, text in self.texts.items()
            for word in re.findall(r"[a-z]{4,}", fold(text))
            if (number := month_number(word))
        }
        return self._carried_down(months, ABSENT).astype(np.int64) if months else None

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
