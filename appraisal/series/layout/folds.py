"""One series folded into blocks side by side: `Date, Flow, Date, Flow`."""

from dataclasses import replace

import numpy as np
import pandas as pd

from appraisal.series.cells.calendars import FIRST_YEAR, LAST_YEAR
from appraisal.series.cells.dates import cell_kind
from appraisal.series.cells.time_parts import year_in
from appraisal.series.grid import Grid, Mask
from appraisal.series.inquiry import Inquiry
from appraisal.series.layout.frame import Frame, find_frame
from appraisal.series.layout.time_columns import find_time_columns
from appraisal.text import msg


def unfolded(frame: Frame, inquiry: Inquiry) -> Frame:
    """The blocks one under another, if they share their headers and none of their times."""
    starts = _block_starts(frame)
    if not starts:
        return frame
    width = starts[1] - starts[0]
    clock = sorted(find_time_columns(frame.columns[starts[0] : starts[1]]).indices)
    cells = np.pad(frame.grid.cells, ((0, 0), (0, width)), constant_values="")
    blocks = np.stack([cells[:, start : start + width] for start in starts])
    times = blocks[:, frame.start :, [index - starts[0] for index in clock]]
    if not clock or _overlap(times, is_text := _text_rows(frame, clock)):
        return frame
    message = msg(
        "The {count} blocks that stand side by side were read as one series, since they have the "
        "same headers and no time in common.",
        count=len(starts),
    )
    inquiry.warn("blocks_joined", message)
    is_text = np.concatenate([np.ones(frame.start, dtype=bool), is_text])
    return find_frame(_stacked(frame, blocks, is_text))


def _block_starts(frame: Frame) -> list[int]:
    """Empty unless the headers repeat, with their units, and nothing above tells them apart."""
    titles = [column.title for column in frame.columns]
    first = next((title for title in titles if title), None)
    starts = [index for index, title in enumerate(titles) if title == first]
    if len(starts) < 2 or len(set(np.diff(starts))) > 1:
        return []
    width = starts[1] - starts[0]
    padded = titles + [""] * width
    alike = len({tuple(padded[start : start + width]) for start in starts}) == 1
    above = (frame.grid.row(n) for n in range(max(frame.heading.top - 3, 0), frame.heading.top))
    labels = ([" ".join(row[start : start + width]).strip() for start in starts] for row in above)
    named = any(all(row) and not all(map(_is_a_time, row)) for row in labels)
    return starts if alike and not named and not any(titles[starts[-1] + width :]) else []


def _is_a_time(label: str) -> bool:
    return cell_kind(label) in ("month", "date") or FIRST_YEAR <= (year_in(label) or 0) <= LAST_YEAR


def _text_rows(frame: Frame, clock: list[int]) -> Mask:
    """Titles and repeated headers among the readings."""
    cells = pd.Series(frame.grid.cells[frame.start :, clock[0]], dtype=object)
    is_label = cells.str.contains(r"^\D+$|^\W*[^\W\d]+\b[^:]*:|^\W*[^\W\d]{3,}\W+\d{4}\W*$")
    return is_label.to_numpy(dtype=bool) & (frame.columns[clock[0]].kind != "month")


def _overlap(times: np.ndarray, is_text: Mask) -> bool:
    """Under one title, since the days of one month come again in the next."""
    section = np.broadcast_to(np.cumsum(is_text), times.shape[:2])
    dated = (times != "").any(axis=2) & ~is_text
    keys = pd.DataFrame(times[dated]).assign(section=section[dated])
    return bool(keys.duplicated().mean() > 0.01)


def _stacked(frame: Frame, blocks: np.ndarray, is_text: Mask) -> Grid:
    grid, header = frame.grid, frame.heading.written
    for row in np.flatnonzero(is_text).tolist():
        is_heading = frame.heading.top <= row < frame.start or grid.row(row) == header
        if not is_heading:  # A title may reach beyond the first block.
            blocks[0, row] = [grid.text(row), *[""] * (blocks.shape[2] - 1)]
    kept = (blocks != "").any(axis=2) & ~is_text
    kept[0] |= is_text
    block, rows = np.nonzero(kept)
    order = np.lexsort((rows, block, np.cumsum(is_text)[rows]))
    return replace(grid, cells=blocks[block[order], rows[order]], lines=grid.lines[rows[order]])
