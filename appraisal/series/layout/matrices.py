"""Headers that are themselves times: months, days of the month, hours, years or dates."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from appraisal.series.cells.calendars import FIRST_YEAR, LAST_YEAR
from appraisal.series.cells.dates import Parts, cell_kind, read_parts
from appraisal.series.cells.time_parts import year_in
from appraisal.series.layout.frame import Column, Frame
from appraisal.series.layout.time_columns import TimeColumns, read_stamps, stamp_parts
from appraisal.series.vocabulary import month_number, words

_PERIODS_A_DAY = (23, 24, 25, 48, 50, 96, 100, 144, 288)
_DAY_LABEL = re.compile(r"((d|dia|day) )?#")
_HOUR_LABEL = re.compile(
    r"(values? |valor |demanda |carga |load |mwh? |kwh? )?"
    r"((h|hr|he|hora|hour|p|periodo|period) )?#( (h|hs|hr|mwh?|kwh?))?"
)


@dataclass(frozen=True, eq=False)
class Source:
    """Where readings can be taken from: one column, or the columns of a matrix."""

    columns: list[Column]
    axis: Parts = field(default_factory=dict)  # What each column adds to the date of its row.

    @property
    def name(self) -> str:
        first, last = self.columns[0].name, self.columns[-1].name
        return f"{first}..{last}" if self.axis else first


def find_matrices(frame: Frame, time: TimeColumns) -> list[Source]:
    free = [column for column in frame.columns if column.index not in time.indices]
    told = _told_by_rows(time)
    if not any(column.header for column in frame.columns):
        return _unnamed_matrix(free, told)
    found = [
        *(_by_month_name(free) if "month" not in told else ()),
        _by_year(free) if "year" not in told and told else None,
        _by_written_time(free, "clock") if "hour" not in told else None,
        _by_written_time(free, "date") if "month" not in told else None,
    ]
    return [matrix for matrix in found if matrix] or _numbered(free, told)


def _told_by_rows(time: TimeColumns) -> set[str]:
    told = set(time.parts)
    if time.stamps:
        told |= stamp_parts(time.stamps[0])
        if _first_of_each_month(time.stamps[0]):
            told -= {"day", "day_of_year"}
    if told & {"clock", "decimal_hour", "period"}:
        told.add("hour")
    return told | ({"month", "day"} if "day_of_year" in told else set())


def _first_of_each_month(column: Column) -> bool:
    parts = read_stamps(column, column.sample_cells)
    return any(
        (np.abs(parts[p]) == 1).mean() > 0.9 for p in ("day", "lead", "follow") if p in parts
    )


def _by_month_name(columns: list[Column]) -> list[Source | None]:
    """Each run of the months is a matrix: stages may stand beside flows."""
    runs: list[dict[int, Column]] = []
    for column in columns:
        named = [number for word in words(column.header).split() if (number := month_number(word))]
        if len(named) == 1 and cell_kind(column.header) != "date":
            if all(named[0] in run for run in runs):
                runs.append({})
            next(run for run in runs if named[0] not in run)[named[0]] = column
    found = [Source(list(r.values()), {"month": np.array(list(r))}) for r in runs if len(r) > 3]
    with_numbers = [s for s in found if any(column.kind == "number" for column in s.columns)]
    return [*(with_numbers or found)] or [_by_month_initial(columns)]


def _by_month_initial(columns: list[Column]) -> Source | None:
    lettered = [column for column in columns if len(column.header) == 1]
    initials = "".join(column.header for column in lettered).upper()
    if initials not in ("EFMAMJJASOND", "JFMAMJJASOND"):
        return None
    return Source(lettered, {"month": np.arange(1, 13)})


def _by_year(columns: list[Column]) -> Source | None:
    years = {c.index: year_in(c.header) or 0 for c in columns}
    labelled = [c for c in columns if FIRST_YEAR <= years[c.index] <= LAST_YEAR]
    axis = {"year": np.array([years[column.index] for column in labelled])}
    return Source(labelled, axis) if labelled else None


def _by_written_time(columns: list[Column], kind: str) -> Source | None:
    labelled = [column for column in columns if cell_kind(column.header) == kind]
    if len(labelled) < 2:
        return None
    axis = read_parts(np.array([column.header for column in labelled], dtype=object))
    if kind == "clock" and labelled[-1].header.startswith(("00:00", "0:00")):
        axis["hour"][-1] = 24
    return Source(labelled, axis)


def _numbered(columns: list[Column], told: set[str]) -> list[Source]:
    """Runs such as `Q01 … Q31`. Each wording around the number is a matrix of its own."""
    runs: dict[str, dict[int, Column]] = defaultdict(dict)
    for column in columns:
        label = words(column.header)
        if numbers := re.findall(r"\d{1,9}", label):
            runs[re.sub(r"\d+", "#", label, count=1)].setdefault(int(numbers[0]), column)
    matrices = []
    for wording, run in runs.items():
        part = _axis_part(len(run), told)
        in_order = list(run) in (list(range(len(run))), list(range(1, len(run) + 1)))
        if part == "day" and "month" not in told and not _DAY_LABEL.fullmatch(wording):
            continue
        if part and in_order and (part != "period" or _HOUR_LABEL.fullmatch(wording)):
            matrices.append(Source(list(run.values()), {part: np.array(list(run))}))
    return matrices


def _axis_part(count: int, told: set[str]) -> str | None:
    if count == 12 and told and "month" not in told:
        return "month"
    if 28 <= count <= 31 and told & {"month", "hour"} and "day" not in told:
        return "day"
    if count in _PERIODS_A_DAY and told and "hour" not in told:
        return "period"
    return None


def _unnamed_matrix(columns: list[Column], told: set[str]) -> list[Source]:
    numeric = [column.index for column in columns if column.kind == "number"]
    run = [c for c in columns if numeric and numeric[0] <= c.index <= numeric[-1]]
    part = _axis_part(len(run), told) if len(run) not in (23, 25) else None
    if not part or (part == "day" and "month" not in told):
        return []
    return [Source(run, {part: np.arange(1, len(run) + 1)})]
