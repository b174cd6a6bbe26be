"""Dates whose day and month a spreadsheet swapped, when it opened them under another locale.

It turns `02/01/2020` into 1 February, and leaves `13/01/2020` as text.
"""

import numpy as np

from appraisal.series.cells.calendars import ORDERS, regularity, to_stamps
from appraisal.series.cells.dates import ABSENT, Parts
from appraisal.series.grid import Integers, Mask
from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.text import msg


def unswapped(parts: Parts, converted: Mask, lines: Integers, inquiry: Inquiry) -> Parts:
    """`converted` are the rows written as 2020-02-01, which is how a workbook's dates arrive."""
    if not converted.any() or "month" not in parts or parts["day"][converted].max() > 12:
        return parts
    swapped = parts | {
        "day": np.where(converted, parts["month"], parts["day"]),
        "month": np.where(converted, parts["day"], parts["month"]),
    }
    as_text = parts["day"][~converted & (parts["day"] != ABSENT)]
    if len(as_text):
        if as_text.min() <= 12 or _travel(swapped) >= _travel(parts):
            return parts
        message = msg(
            "A spreadsheet had swapped the day and the month, on {lines}. They were put back, "
            "since the dates then run in order.",
            lines=on_lines(lines[converted & (parts["day"] != parts["month"])]),
        )
        inquiry.warn("swapped_dates", message)
        return swapped
    if regularity(to_stamps(swapped)) <= 2 * regularity(to_stamps(parts)):
        return parts
    order = inquiry.settle(
        "dates",
        msg("Order of the dates"),
        {"ymd": ORDERS["ymd"], "ydm": msg("Year, day, month")},
        None,
        doubt=msg(
            "No day is past the 12th, and the dates are more regular with the day and the month "
            "swapped. A spreadsheet may have swapped them."
        ),
    )
    return swapped if order == "ydm" else parts


def _travel(parts: Parts) -> int:
    """The time from each row to the next, forwards or back, added up."""
    stamps = to_stamps(parts)
    return int(np.abs(np.diff(stamps[~np.isnat(stamps)].view(np.int64))).sum())
