"""From the parts of dates to stamps: the order of day and month, the century, and the step."""

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.dates import ABSENT, Parts
from appraisal.series.grid import Integers, Mask
from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.timeseries import (
    MONTHLY,
    NOMINAL_YEAR,
    Stamps,
    coverage,
    step_name,
)
from appraisal.text import msg

DAY_SECONDS = 86_400
FIRST_YEAR, LAST_YEAR = 1800, 2200
_LAST_SHORT_YEAR = 2039
_ENOUGH_PROOF = 10  # Fewer dates with a day past 12 may be typos.
ORDERS = {
    "dmy": msg("Day, month, year"),
    "mdy": msg("Month, day, year"),
    "ymd": msg("Year, month, day"),
}
_MONTH_STARTS = (
    np.arange(f"{FIRST_YEAR}-01", f"{LAST_YEAR + 1}-02", dtype="datetime64[M]")
    .astype("datetime64[D]")
    .astype(np.int64)
)
_MONTH_DAYS = np.diff(_MONTH_STARTS)


def to_stamps(parts: Parts) -> Stamps:
    """NaT where a date is incomplete or does not exist. A part that no row has takes its least."""
    year, month, day = parts.get("year", NOMINAL_YEAR), parts.get("month", 1), parts.get("day", 1)
    hour, minute, second = (np.maximum(parts.get(p, 0), 0) for p in ("hour", "minute", "second"))
    clock = hour * 3600 + minute * 60 + second
    months = np.clip((year - FIRST_YEAR) * 12 + month - 1, 0, len(_MONTH_DAYS) - 1)
    exists = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12)
    exists = exists & (day >= 1) & (day <= _MONTH_DAYS[months])
    exists = exists & (clock <= DAY_SECONDS) & (minute < 60) & (second < 60)
    seconds = (_MONTH_STARTS[months] + day - 1) * DAY_SECONDS + clock
    return np.where(exists, seconds, np.iinfo(np.int64).min).view("datetime64[s]")


def to_parts(stamps: Stamps) -> Parts:
    months, days = stamps.astype("datetime64[M]"), stamps.astype("datetime64[D]")
    clock = (stamps - days).astype(np.int64)
    parts = {
        "year": months.astype(np.int64) // 12 + 1970,
        "month": months.astype(np.int64) % 12 + 1,
        "day": (days - months).astype(np.int64) + 1,
        "hour": clock // 3600,
        "minute": clock // 60 % 60,
        "second": clock % 60,
    }
    return {name: np.where(np.isnat(stamps), ABSENT, part) for name, part in parts.items()}


def distinct(stamps: Stamps) -> Stamps:
    """Ascending, without repeats or NaT."""
    ordered = np.sort(stamps[~np.isnat(stamps)].view(np.int64), kind="stable")
    return ordered[np.diff(ordered, prepend=ordered[:1] - 1) > 0].view("datetime64[s]")


def usual_step(stamps: Stamps) -> str | None:
    """The commonest spacing of distinct stamps. None with one stamp, or if it is over a month."""
    spacings, counts = np.unique(np.diff(stamps.view(np.int64)), return_counts=True)
    if not len(spacings):
        return None
    about_a_month = (spacings >= 28 * DAY_SECONDS) & (spacings <= 31 * DAY_SECONDS)
    if counts[about_a_month].sum() >= counts.max():
        return MONTHLY
    seconds = int(spacings[counts.argmax()])
    return step_name(seconds) if seconds < 28 * DAY_SECONDS else None


def settle_dates(
    parts: Parts, lines: Integers, inquiry: Inquiry, stated: str | None = None
) -> Parts:
    """With `lead`, `follow` and `short_year` turned into day, month and year.

    `stated` is the order that a header gives. It counts where the dates themselves fit both.
    """
    if "lead" in parts:
        parts = _in_order(parts, _settle_order(parts, lines, inquiry, stated))
    if "short_year" in parts:
        inquiry.note(
            "short_years",
            msg(
                "Years have two digits. They were read as {first} to {last}.",
                first=_LAST_SHORT_YEAR - 99,
                last=_LAST_SHORT_YEAR,
            ),
        )
    return with_century(parts)


def _in_order(parts: Parts, order: str) -> Parts:
    ordered = dict(parts)
    lead, follow = ordered.pop("lead"), ordered.pop("follow")
    written = {"day": lead, "month": follow} if order == "dmy" else {"month": lead, "day": follow}
    if order == "ymd":
        written = {"short_year": lead, "month": follow, "day": parts["short_year"]}
    for name, numbers in written.items():
        ordered[name] = np.where(lead == ABSENT, parts.get(name, ABSENT), numbers)
    return ordered


def with_century(parts: Parts) -> Parts:
    if "short_year" not in parts:
        return parts
    whole = dict(parts)
    short = whole.pop("short_year")
    year = np.where(short + 2000 <= _LAST_SHORT_YEAR, short + 2000, short + 1900)
    return whole | {"year": np.where(short == ABSENT, parts.get("year", ABSENT), year)}


def _settle_order(parts: Parts, lines: Integers, inquiry: Inquiry, stated: str | None) -> str:
    orders = ["dmy", "mdy", "ymd"] if "short_year" in parts else ["dmy", "mdy"]
    against = {"dmy": _is_day(parts, "follow", "lead"), "mdy": _is_day(parts, "lead", "follow")}
    possible = [order for order in orders if not np.any(against.get(order, False))]
    proven = len(possible) == 1 and sum(map(np.count_nonzero, against.values())) >= _ENOUGH_PROOF
    understood = possible[0] if proven else _likeliest_order(parts, orders)
    if not understood and all(map(np.any, against.values())):
        raise InputError(
            msg(
                "The dates mix two orders: day first on {day_lines}, and month first on "
                "{month_lines}. Write them all in one order.",
                day_lines=on_lines(lines[against["mdy"]]),
                month_lines=on_lines(lines[against["dmy"]]),
            )
        )
    doubt = msg(
        "The dates, from line {line} on, can be read with the day first or the month first.",
        line=int(lines[np.argmax(parts["lead"] != ABSENT)]),
    )
    options = {order: ORDERS[order] for order in orders}
    prompt = msg("Order of the dates")
    stated = stated if stated in orders else None
    chosen = inquiry.settle("dates", prompt, options, understood or stated, doubt=doubt)
    if chosen != understood and chosen in against and against[chosen].mean() > 0.1:
        cause = msg(
            "In that order, there is no such month on {lines}.",
            lines=on_lines(lines[against[chosen]]),
        )
        raise inquiry.reopen(cause)
    return chosen


def _is_day(parts: Parts, day: str, month: str) -> Mask:
    return (parts[day] > 12) & (parts[month] <= 12)


def _likeliest_order(parts: Parts, orders: list[str]) -> str | None:
    """The order under which the dates exist and follow a regular step, if only one does."""
    written = {name: part[parts["lead"] != ABSENT] for name, part in parts.items()}
    readings = {order: to_stamps(with_century(_in_order(written, order))) for order in orders}
    failures = {order: int(np.isnat(stamps).sum()) for order, stamps in readings.items()}
    fewest, count = min(failures.values()), len(written["lead"])
    if fewest > max(count // 20, 1):
        return None
    # A stray failure counts against an order, but cannot outweigh a regular step.
    scores = {
        order: regularity(stamps) / (1 if failures[order] == fewest else 3)
        for order, stamps in readings.items()
        if failures[order] <= fewest + count // 12
    }
    best, *others = sorted(scores, key=lambda order: -scores[order])
    rivals = [o for o in others if not np.array_equal(readings[o], readings[best], equal_nan=True)]
    return best if not rivals or scores[best] > max(2 * scores[rivals[0]], 0.25) else None


def regularity(stamps: Stamps) -> float:
    stamps = distinct(stamps)
    step = usual_step(stamps)
    return coverage(stamps, step) if step else 0.0


def with_month_and_day(parts: Parts) -> Parts:
    if "day_of_year" not in parts or "day" in parts:
        return parts
    days = parts["day_of_year"]
    new_year = to_stamps({"year": parts.get("year", np.full(len(days), NOMINAL_YEAR))})
    stamps = new_year + (days - 1) * np.timedelta64(DAY_SECONDS, "s")
    found = to_parts(stamps)
    same_year = stamps.astype("datetime64[Y]") == new_year.astype("datetime64[Y]")
    return parts | {"month": found["month"], "day": np.where(same_year, found["day"], ABSENT)}
