"""The time of day, out of packed digits, numbered periods and hours that run from 1 to 24."""

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.dates import Parts
from appraisal.series.grid import Integers
from appraisal.series.inquiry import Inquiry
from appraisal.text import msg

_PERIODS_A_DAY = (24, 48, 96, 144, 288)
_NO_HOUR = 99


def with_clock(parts: Parts, inquiry: Inquiry) -> Parts:
    """From `1330` or `133000` for 13:30, or from numbered periods of the day or of the hour."""
    parts = dict(parts)
    if "hour" in parts and not parts.keys() & {"minute", "period"}:
        hour = parts["hour"]
        if np.median(hour) > _PERIODS_A_DAY[-1] and np.mean(hour % 100 < 60) > 0.9:
            packed = hour // 100 if np.median(hour) > 2400 else hour  # Without its seconds.
            return parts | {"hour": packed // 100, "minute": packed % 100}
        if np.percentile(hour, 90) > 25:
            parts["period"] = parts.pop("hour")
    if "period" not in parts:
        return parts
    period = parts.pop("period")
    position = period - min(int(period.min()), 1)
    if "hour" in parts and np.ptp(np.maximum(parts["hour"], 0)):
        return parts if "minute" in parts else _within_hour(parts, position)
    if period.min() > 0:
        note_hours_from_one(inquiry)
    return parts | _within_day(position)


def _within_day(position: Integers) -> Parts:
    """The 25th hour of a day on which clocks go back has no place on the clock."""
    periods = next((n for n in _PERIODS_A_DAY if position.max() < n * 1.05), None)
    if periods is None or position.max() < periods * 0.9:
        raise InputError(
            msg(
                "The day is split into {count} periods, whose length is not clear. Write the time "
                "at which each starts.",
                count=int(position.max()) + 1,
            )
        )
    minutes = position * (1440 // periods)
    return {"hour": np.where(position < periods, minutes // 60, _NO_HOUR), "minute": minutes % 60}


def _within_hour(parts: Parts, position: Integers) -> Parts:
    if position.max() >= 12:  # It numbers the periods of the day, which the hour tells already.
        return parts
    hour = parts["hour"] - (1 if counts_to_24(parts) else 0)
    return parts | {"hour": hour, "minute": position * 60 // (position.max() + 1)}


def note_hours_from_one(inquiry: Inquiry) -> None:
    message = msg(
        "Hours or periods count from 1. Each reading was stamped at its start, from 00:00."
    )
    inquiry.note("hours_from_one", message)


def counts_to_24(parts: Parts) -> bool:
    hour = parts.get("hour", np.zeros(1, dtype=np.int64))
    return bool((hour == 24).any() and not ((hour == 0) & (parts.get("minute", 0) <= 0)).any())


def with_closing_midnights(parts: Parts, inquiry: Inquiry) -> Parts:
    """Where each date's rows run 01:00 … 23:00, 00:00, that midnight is its 24:00."""
    if not parts.keys() >= {"day", "hour"}:
        return parts
    hour, day = parts["hour"], parts["day"]
    midnight = (hour == 0) & (parts.get("minute", 0) <= 0)
    if not midnight.any():
        return _without_2359(parts, inquiry)
    firsts = np.flatnonzero(midnight[1:] & ~midnight[:-1]) + 1
    closing = (day[firsts - 1] == day[firsts]) & (hour[firsts - 1] > 12)
    if midnight[0] or not len(firsts) or closing.mean() < 0.9:
        return parts
    message = msg("Each date ends with a reading at 00:00, which was read as 24:00 of that date.")
    inquiry.warn("closing_midnight", message)
    return parts | {"hour": np.where(midnight, 24, hour)}


def _without_2359(parts: Parts, inquiry: Inquiry) -> Parts:
    """Among round times, 23:59 stands for the 24:00 that many programs cannot write."""
    if "minute" not in parts:
        return parts
    last = (parts["hour"] == 23) & (parts["minute"] == 59)
    if last.all() or not last.any() or (parts["minute"][~last].clip(0) % 5).any():
        return parts
    inquiry.warn("closing_midnight", msg("23:59 was read as 24:00."))
    clock = parts.keys() & {"hour", "minute", "second"}
    return parts | {name: np.where(last, 24 * (name == "hour"), parts[name]) for name in clock}
