"""The time that each reading stands for."""

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.calendars import DAY_SECONDS, distinct, usual_step
from appraisal.series.cells.dates import Parts
from appraisal.series.grid import Integers
from appraisal.series.inquiry import Inquiry
from appraisal.series.timeseries import MONTHLY, NOMINAL_YEAR, SeriesKind, Stamps, step_seconds
from appraisal.text import Text, msg, qty

_USUAL_STEPS = ("PT1M", "PT5M", "PT10M", "PT15M", "PT30M", "PT1H", "P1D", MONTHLY)
_LEAP_YEAR = 2000


def step_label(step: str) -> Text:
    if step == MONTHLY:
        return msg("Monthly")
    seconds = step_seconds(step)
    if seconds == DAY_SECONDS:
        return msg("Daily")
    if seconds > DAY_SECONDS and step.endswith("D"):
        return msg("Every {count} days", count=seconds // DAY_SECONDS)
    amount = qty(seconds / 3600, "h") if step.endswith("H") else qty(seconds / 60, "min")
    return msg("Every {time}", time=amount)


def _settle(understood: str | None, inquiry: Inquiry, *, assumed: bool = False) -> str:
    steps = sorted({*_USUAL_STEPS, understood or MONTHLY}, key=nominal_seconds)
    return inquiry.settle(
        "step",
        msg("Time step"),
        {step: step_label(step) for step in steps},
        understood,
        assumed=assumed,
        doubt=msg("The dates are too few, or more than a month apart, to show the time step."),
    )


def nominal_seconds(step: str) -> int:
    return 31 * DAY_SECONDS if step == MONTHLY else step_seconds(step)


def settle_step(stamps: Stamps, parts: Parts, inquiry: Inquiry) -> str:
    known = distinct(stamps)
    if not len(known):
        raise InputError(msg("None of the dates in the file exists in the calendar."))
    found = MONTHLY if parts.keys() <= {"year", "month"} else _step_shown(known)
    step = _settle(found, inquiry)
    if found and step != found:
        message = msg(
            "The step that was chosen ({chosen}) is not the file's own ({found}).",
            chosen=step_label(step),
            found=step_label(found),
        )
        inquiry.warn("step_changed", message)
    return step


def _step_shown(stamps: Stamps) -> str | None:
    """One reading a day is daily, however its hour wanders."""
    step = usual_step(stamps)
    if step and "T" in step and step_seconds(step) > DAY_SECONDS / 2:
        days = distinct(on_step(stamps, "P1D"))
        return usual_step(days) if len(days) == len(stamps) else step
    return step


def on_step(stamps: Stamps, step: str) -> Stamps:
    """A daily reading belongs to its day, at whatever hour it was taken; a monthly one likewise."""
    if "T" in step:
        return stamps
    period = "datetime64[M]" if step == MONTHLY else "datetime64[D]"
    return stamps.astype(period).astype("datetime64[s]")


def step_of_undated(count: int, kind: SeriesKind, inquiry: Inquiry, *, hourly: bool) -> str:
    """The step with which the readings fill a year, else the usual one for their kind."""
    filling = [s for s in _USUAL_STEPS[:-1] if count * step_seconds(s) / DAY_SECONDS in (365, 366)]
    likely = MONTHLY if count == 12 else "P1D" if kind == "flow" else "PT1H"
    step = _settle("PT1H" if hourly else [*filling, likely][0], inquiry, assumed=True)
    inquiry.warn(
        "no_dates",
        msg(
            "The file has no dates. Its readings were laid in order from 1 January, with this "
            "step: {step}.",
            step=step_label(step),
        ),
    )
    return step


def numbered_stamps(positions: Integers, step: str) -> Stamps:
    if step == MONTHLY:
        months = np.datetime64(f"{NOMINAL_YEAR}-01") + positions.astype("timedelta64[M]")
        return np.asarray(months, "datetime64[s]")
    seconds = step_seconds(step)
    fills_leap_year = (positions[-1] + 1) * seconds == 366 * DAY_SECONDS
    start = np.datetime64(f"{_LEAP_YEAR if fills_leap_year else NOMINAL_YEAR}-01-01", "s")
    return np.asarray(start + (positions * seconds).astype("timedelta64[s]"))
