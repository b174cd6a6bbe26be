"""Which cells of a frame hold the series, and the time of each."""

from dataclasses import dataclass

import numpy as np

from appraisal.problems import InputError
from appraisal.series.grid import Integers
from appraisal.series.inquiry import Inquiry, excerpt
from appraisal.series.layout.dropped_rows import usable_rows
from appraisal.series.layout.frame import Frame
from appraisal.series.layout.matrices import Source
from appraisal.series.layout.row_times import read_row_times
from appraisal.series.layout.site import height_m, stated_site
from appraisal.series.layout.sources import choose_sources, find_sources, source_named
from appraisal.series.layout.stacks import Selection, Stack
from appraisal.series.layout.time_columns import TimeColumns, find_time_columns
from appraisal.series.layout.timeline import Timeline, build_timeline
from appraisal.series.limits import check_rows
from appraisal.series.timeseries import SeriesKind
from appraisal.series.vocabulary import VARIABLE
from appraisal.text import msg
from appraisal.text.folding import fold


@dataclass(frozen=True, eq=False)
class Layout:
    frame: Frame
    time: TimeColumns
    sources: list[Source]  # To be added up.
    selection: Selection
    lines: Integers  # Of each cell of a source, row after row.
    timeline: Timeline
    captions: list[str]  # The lines of text among the readings.

    @property
    def is_matrix(self) -> bool:
        return bool(self.sources[0].axis)

    def site(self, kind: SeriesKind) -> dict[str, float]:
        clocks = [*self.time.stamps, *self.time.parts.values()]
        in_utc = any({"utc", "gmt"} & set(column.words.split()[-1:]) for column in clocks)
        site = stated_site(self.frame.notes) | ({"utc_offset_hours": 0.0} if in_utc else {})
        if kind == "wind" and (height := height_m(self.sources[0].columns[0])):
            site["height_m"] = height
        return site | self.timeline.site


def find_layout(frame: Frame, kind: SeriesKind, inquiry: Inquiry) -> Layout:
    time = find_time_columns(frame.columns)
    columns, variable = _route_answers(frame, time, inquiry)
    sources = choose_sources(frame, time, kind, columns, inquiry)
    _refuse_unlike(sources, time)
    times = read_row_times(frame, time, sources[0], inquiry)
    rows = usable_rows(frame, times, sources[0], inquiry)
    check_rows(len(rows))
    taken = time.indices | {column.index for source in sources for column in source.columns}
    spare = [column for column in frame.columns if column.sample and column.index not in taken]
    selection = Stack(frame, times, spare, kind, inquiry).select(rows, variable)
    _check_station_answer(frame, selection, sources, inquiry)
    lines = np.repeat(frame.lines[selection.rows], len(sources[0].columns))
    timeline = build_timeline(times, selection.rows, sources[0], lines, kind, inquiry)
    return Layout(frame, time, sources, selection, lines, timeline, times.captions.between_blocks())


def _route_answers(
    frame: Frame, time: TimeColumns, inquiry: Inquiry
) -> tuple[tuple[str, ...], str | None]:
    """People say "station" of a column when they are side by side, and "column" of a variable."""
    columns, station = inquiry.choices.columns, inquiry.choices.station
    variables = {fold(cell) for c in frame.columns if VARIABLE.search(c.words) for cell in c.sample}
    if len(columns) == 1 and fold(columns[0]) in variables:
        return (), columns[0]
    in_cells = any(station in column.sample for column in frame.columns if column.variety < 100)
    if station and not columns and not in_cells:
        name = source_named(station, find_sources(frame, time), by_position=False)
        columns = (name,) if name else ()
    return columns, inquiry.choices.variable


def _refuse_unlike(sources: list[Source], time: TimeColumns) -> None:
    starts = [source.columns[0].index for source in sources]
    clocks = {(time.stamp_for(index), *time.parts_for(index).values()) for index in starts}
    if len(clocks) > 1 or len({(len(s.columns), *s.axis) for s in sources}) > 1:
        raise InputError(msg("These columns do not share their dates, so they cannot be added up."))


def _check_station_answer(
    frame: Frame, selection: Selection, sources: list[Source], inquiry: Inquiry
) -> None:
    """A file with one station asks for none, but that one may not be the one that was meant."""
    station = inquiry.choices.station
    if not station or any(question.name == "station" for question in inquiry.questions):
        return
    mentions = [*frame.notes, *frame.row(selection.rows[0]), *(source.name for source in sources)]
    if not any(fold(station) in fold(text) for text in mentions):
        message = msg(
            "The file holds one series, and does not mention the station “{station}”.",
            station=excerpt(station),
        )
        inquiry.warn("station_not_found", message)
