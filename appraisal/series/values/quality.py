"""Readings that are numbers but may not be true. They are left out only on record."""

from dataclasses import dataclass

import numpy as np

from appraisal.series.grid import Integers, Mask
from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.layout.steps import nominal_seconds
from appraisal.series.timeseries import MONTHLY, Floats, SeriesKind, coverage, step_ends, written
from appraisal.series.values.readings import Readings
from appraisal.text import Text, msg, qty


@dataclass(frozen=True)
class _Nature:
    """What a true series of a kind does not do."""

    zero_hours: float  # Stay at zero this long.
    stuck_hours: float  # Repeat another value this long.
    can_be_negative: bool  # A net load, or a pyranometer at night.


_NATURES: dict[SeriesKind, _Nature] = {
    "flow": _Nature(zero_hours=72, stuck_hours=30 * 24, can_be_negative=False),
    "wind": _Nature(zero_hours=12, stuck_hours=6, can_be_negative=False),
    "solar": _Nature(zero_hours=24, stuck_hours=6, can_be_negative=True),
    "demand": _Nature(zero_hours=0, stuck_hours=12, can_be_negative=True),
}
_HIGHEST = {"m/s": 75.0, "W/m2": 1_800.0, "kWh/m2/day": 12.0}
_FEWEST_STUCK = 6
_FEWEST_AT_OTHER_STEP = 24
_ACTIONS = {"keep": msg("Keep them"), "drop": msg("Treat them as missing")}


def screened(
    readings: Readings, kind: SeriesKind, unit: str, step: str, inquiry: Inquiry
) -> Readings:
    nature, values = _NATURES[kind], readings.values
    run_readings = run_lengths(values)
    run_hours = run_readings * nominal_seconds(step) / 3600
    stuck = (values != 0) & (run_readings >= _FEWEST_STUCK) & (run_hours >= nature.stuck_hours)
    if stuck.any():
        message = msg(
            "The same value repeats for a long time, as from a stuck sensor, on {lines}.",
            lines=on_lines(readings.lines[stuck]),
        )
        inquiry.warn("stuck_values", message)
    suspects = _Suspects(readings, inquiry)
    unwanted = (
        suspects.negatives(values < 0, "keep" if nature.can_be_negative else "drop")
        | suspects.zeros((values == 0) & (run_hours >= nature.zero_hours))
        | suspects.spikes(_spikes(values, kind) | (values > _HIGHEST.get(unit, np.inf)))
    )
    return readings.without(unwanted)


@dataclass(frozen=True)
class _Suspects:
    """Each method reports some readings, and returns those that are to be left out."""

    readings: Readings
    inquiry: Inquiry

    def negatives(self, found: Mask, usual: str) -> Mask:
        return self._review("negatives", "negative_values", msg("Negative values"), found, usual)

    def zeros(self, found: Mask) -> Mask:
        return self._review("zeros", "false_zeros", msg("Zeros that may mean “no data”"), found)

    def spikes(self, found: Mask) -> Mask:
        what = msg("Values out of scale, as if a decimal mark were lost")
        return self._review("spikes", "lost_decimal_mark", what, found)

    def _review(self, name: str, code: str, what: Text, found: Mask, usual: str = "keep") -> Mask:
        if not found.any():
            return found
        dropped = self.inquiry.settle(name, what, _ACTIONS, usual, assumed=True) == "drop"
        message = msg(
            "{what}: {count}, on {lines}. {outcome}",
            what=what,
            count=qty(found.sum(), decimals=0),
            lines=on_lines(self.readings.lines[found]),
            outcome=msg("They were left out.") if dropped else msg("They were kept."),
        )
        self.inquiry.warn(code, message)
        return found & dropped


def run_lengths(values: Floats | Integers) -> Integers:
    """For each value, how many equal ones stand in a row with it."""
    starts = np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1]]))
    lengths = np.diff(starts, append=len(values))
    return np.repeat(lengths, lengths)


def _spikes(values: Floats, kind: SeriesKind) -> Mask:
    """Far from both neighbours. A flood rises as fast, but it does not fall back at once."""
    if len(values) < 3:
        return np.zeros(len(values), dtype=bool)
    padded = np.concatenate([values[2:3], values, values[-3:-2]])  # An end has two on one side.
    low, high = np.minimum(padded[:-2], padded[2:]), np.maximum(padded[:-2], padded[2:])
    tenfold = (values > 8 * high) & (values < 12 * low)
    too_high: Mask = (low > 0) & (tenfold | (values > 50 * high))
    if kind in ("wind", "solar"):  # A gust after a calm, or the sun between clouds.
        return too_high & (values > np.percentile(values, 99))
    too_low: Mask = (values > 0) & (values * (8 if kind == "demand" else 80) < low)
    return too_high | too_low


def report_gaps(readings: Readings, step: str, inquiry: Inquiry) -> None:
    stamps = readings.stamps
    ends = step_ends(stamps[:-1], step)
    beyond = (stamps[1:] - ends).astype(np.int64)
    if (gaps := beyond > 0).any():
        longest = int(beyond.argmax())
        message = msg(
            "Gaps: {count}, so the readings cover {share} of the period. The longest is from "
            "{start} to {end}, after line {line}.",
            count=qty(gaps.sum(), decimals=0),
            share=qty(np.floor(coverage(stamps, step) * 1000) / 1000, "%", 1),
            start=written(ends[longest], step).replace("T", " "),
            end=written(stamps[longest + 1], step).replace("T", " "),
            line=int(readings.lines[longest]),
        )
        inquiry.warn("gaps", message)
    if step != MONTHLY and beyond.any():
        uneven = (beyond < 0) | (gaps & (run_lengths(beyond) >= _FEWEST_AT_OTHER_STEP))
        if uneven.any():
            message = msg(
                "The readings follow another step on {lines}. None stands for more than one step.",
                lines=on_lines(readings.lines[1:][uneven]),
            )
            inquiry.warn("irregular_step", message)
