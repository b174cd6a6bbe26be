"""Reads a file for its preview."""

from typing import cast

import numpy as np

from appraisal.results import Chart, Marks
from appraisal.series.choices import Choices, NeedsAnswer
from appraisal.series.reader import read_series
from appraisal.series.timeseries import SeriesKind, TimeSeries, step_ends
from appraisal.text import msg
from appraisal.uploads.preview import KINDS, Preview, Understood, printed_unit
from appraisal.uploads.store import pending

_CHART_POINTS = 400


def preview_of(content: bytes, kind: str, choices: Choices) -> Preview:
    try:
        reading = read_series(content, cast(SeriesKind, kind), choices)
    except NeedsAnswer as asked:
        return Preview(questions=asked.questions, open_question=[asked.cause])
    return preview_of_series(reading.series).model_copy(
        update={"questions": reading.questions, "notices": reading.notices}
    )


def preview_of_series(series: TimeSeries) -> Preview:
    first, last = (
        str(stamp).replace("T", " ").removesuffix(":00").removesuffix(" 00:00")
        for stamp in series.stamps[[0, -1]]
    )
    understood = Understood(
        sha256=pending.put(series.to_bytes()),
        unit=series.unit,
        step=series.step,
        typical_year=series.typical_year,
        first=first,
        last=last,
        count=series.values.size,
        coverage=series.coverage,
        minimum=series.values.min(),
        mean=series.values.mean(),
        maximum=series.values.max(),
    )
    return Preview(questions=[], understood=understood, chart=_chart(series))


def _chart(series: TimeSeries) -> Chart:
    """The range within each stretch of time, so that no spike is averaged away. Gaps stay blank."""
    starts = series.stamps.astype(np.int64)
    ends = step_ends(series.stamps, series.step).astype(np.int64)
    stretch = (starts - starts[0]) * _CHART_POINTS // (ends[-1] - starts[0])
    firsts = np.flatnonzero(np.diff(stretch, prepend=-1))
    lasts = np.append(firsts[1:], starts.size) - 1
    highest = np.maximum.reduceat(series.values, firsts)
    several = firsts.size < starts.size
    lowest = np.minimum.reduceat(series.values, firsts) if several else np.zeros_like(highest)
    marks = Marks(
        label=msg("From the lowest to the highest reading of each stretch")
        if several
        else KINDS[series.kind],
        mark="block",
        x=starts[firsts].tolist(),
        x_end=ends[lasts].tolist(),
        y_base=lowest.tolist(),
        y=highest.tolist(),
    )
    return Chart(
        key="series",
        title=KINDS[series.kind],
        x_label=msg("Date"),
        x_format="%d/%m" if series.typical_year else "%Y-%m-%d",
        y_unit=printed_unit(series.unit),
        marks=[marks],
    )
