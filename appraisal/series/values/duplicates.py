"""Readings that share a stamp."""

from dataclasses import replace

import numpy as np

from appraisal.series.grid import Integers, Mask
from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.layout.stacks import Key
from appraisal.series.values.readings import Readings
from appraisal.text import Text, msg, qty

_RULES = {
    "first": msg("Keep the first"),
    "last": msg("Keep the last"),
    "mean": msg("Take their mean"),
}


def in_time_order(readings: Readings) -> Readings:
    seconds = readings.stamps.view(np.int64)
    return (
        readings if (np.diff(seconds) >= 0).all() else readings[np.argsort(seconds, kind="stable")]
    )


def _starts(readings: Readings) -> Mask:
    """True at the first reading of each stamp."""
    return np.concatenate([[True], readings.stamps[1:] != readings.stamps[:-1]])


def added_up(readings: Readings, stations: Key, inquiry: Inquiry) -> Readings:
    """A total only where every station has exactly one reading."""
    starts = np.flatnonzero(_starts(readings))
    counts = np.diff(starts, append=len(readings))
    pairs = np.repeat(np.arange(len(starts)), counts) * len(stations.labels)
    distinct = np.bincount(np.unique(pairs + stations.codes[readings.rows]) // len(stations.labels))
    partial = (counts != len(stations.labels)) | (distinct != counts)
    if partial.any():
        message = msg(
            "Times at which a station has no reading, or has two, were left out, on {lines}.",
            lines=on_lines(readings.lines[np.repeat(partial, counts)]),
        )
        inquiry.warn("incomplete_sum", message)
    totals = replace(
        readings[starts], values=np.add.reduceat(readings.values, starts), companions={}
    )
    return totals.without(partial)


def without_duplicates(readings: Readings, version: Key | None, inquiry: Inquiry) -> Readings:
    """`readings` are valid and in time order."""
    first = _starts(readings)
    if first.all():
        return readings
    differing = ~first & (readings.values != np.roll(readings.values, 1))
    if not differing.any():
        lines = on_lines(readings.lines[~first])
        inquiry.warn(
            "repeated_rows", msg("Repeated readings were counted once, on {lines}.", lines=lines)
        )
        return readings[first]
    group = np.cumsum(first) - 1
    conflicting = np.isin(group, group[differing])
    cause = msg(
        "Some times have different readings ({count}), on {lines}.",
        count=qty(len(np.unique(group[differing])), decimals=0),
        lines=on_lines(readings.lines[conflicting]),
    )
    options = _preferences(version) | _RULES
    latest = _latest_version(readings, group, version)
    rule = inquiry.settle(
        "duplicates", msg("Readings with the same time"), options, latest, doubt=cause, assumed=True
    )
    inquiry.warn(
        "duplicates", msg("{cause} Rule applied: {rule}.", cause=cause, rule=options[rule])
    )
    return _by_rule(readings, group, rule, version)


def _preferences(version: Key | None) -> dict[str, Text]:
    if version is None:
        return {}
    return {
        label: msg("Prefer {column} = {value}", column=version.name, value=label)
        for label in sorted(version.labels)
    }


def _latest_version(readings: Readings, group: Integers, version: Key | None) -> str | None:
    """Of two numbered versions, such as raw and checked, the higher: if that leaves no tie."""
    if version is None or len(version.labels) != 2 or not all(map(str.isdecimal, version.labels)):
        return None
    pairs = group * 2 + version.codes[readings.rows]
    return max(version.labels, key=float) if len(np.unique(pairs)) == len(pairs) else None


def _by_rule(readings: Readings, group: Integers, rule: str, version: Key | None) -> Readings:
    starts = np.flatnonzero(_starts(readings))
    counts = np.bincount(group)
    if version and rule not in _RULES:
        others = version.codes[readings.rows] != version.labels.index(rule)
        return readings[np.lexsort((others, group))[starts]]
    if rule == "mean":
        return replace(readings[starts], values=np.add.reduceat(readings.values, starts) / counts)
    return readings[starts if rule == "first" else starts + counts - 1]
