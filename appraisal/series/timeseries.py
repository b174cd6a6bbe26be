"""A parsed series: what is stored, hashed and handed to the engines."""

import hashlib
import json
import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

SeriesKind = Literal["flow", "wind", "solar", "demand"]
Stamps = NDArray[np.datetime64]
Floats = NDArray[np.float64]

STANDARD_UNITS: dict[SeriesKind, str] = {"flow": "m3/s", "wind": "m/s", "demand": "MW"}
MONTHLY = "P1M"
NOMINAL_YEAR = 2001  # A typical year is laid on this one, which is not a leap year.

_FORMAT = b"preinversion-series 1"
_HOUR = np.timedelta64(1, "h")
_STEP_SECONDS = {"P{}D": 86_400, "PT{}H": 3_600, "PT{}M": 60, "PT{}S": 1}


def step_name(seconds: int) -> str:
    """The ISO 8601 duration, in the largest unit that divides it."""
    return next(
        name.format(seconds // size) for name, size in _STEP_SECONDS.items() if seconds % size == 0
    )


def step_seconds(step: str) -> int:
    """The length of any step but the month, which has none of its own."""
    return int(re.sub(r"\D", "", step)) * _STEP_SECONDS[re.sub(r"\d+", "{}", step)]


def written(stamp: np.datetime64, step: str) -> str:
    """ISO 8601, with the time of day only where the step is shorter than a day."""
    return str(np.datetime_as_string(stamp, "m" if "T" in step else "D"))


def step_ends(stamps: Stamps, step: str) -> Stamps:
    if step == MONTHLY:
        return np.asarray(stamps.astype("datetime64[M]") + np.timedelta64(1, "M"), "datetime64[s]")
    return stamps + np.timedelta64(step_seconds(step), "s")


def durations_hours(stamps: Stamps, step: str) -> Floats:
    """One step each, cut short where the next stamp comes sooner. A gap belongs to no reading."""
    ends = step_ends(stamps, step)
    ends[:-1] = np.minimum(ends[:-1], stamps[1:])
    return np.asarray((ends - stamps) / _HOUR, dtype=np.float64)


def coverage(stamps: Stamps, step: str) -> float:
    span_hours = (step_ends(stamps[-1:], step)[0] - stamps[0]) / _HOUR
    return round(float(durations_hours(stamps, step).sum() / span_hours), 12)


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """Valid readings only, at ascending and unique stamps.

    `companions` are aligned with `values` and hold NaN where missing: `dni`, `dhi` (in `unit`),
    `temp_air` (°C), `wind_speed` and `speed_<height>m` (m/s), `direction` (degrees).
    `site` holds what the file states of `latitude`, `longitude`, `altitude_m`, `height_m`,
    `utc_offset_hours` (of the stamps) and `irradiance_offset_hours` (from stamp to observation).
    """

    kind: SeriesKind
    unit: str
    stamps: Stamps
    values: Floats
    step: str
    typical_year: bool = False
    companions: dict[str, Floats] = field(default_factory=dict)
    site: dict[str, float] = field(default_factory=dict)

    def durations_hours(self) -> Floats:
        """The time that each reading stands for."""
        return durations_hours(self.stamps, self.step)

    @property
    def coverage(self) -> float:
        """The fraction of the time from the first reading to the last that has one."""
        return 1.0 if not len(self.stamps) else coverage(self.stamps, self.step)

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.to_bytes()).hexdigest()

    def to_bytes(self) -> bytes:
        """A format line, a line of JSON, then each array as little-endian 64-bit numbers."""
        names = sorted(self.companions)
        description = {
            "kind": self.kind,
            "unit": self.unit,
            "step": self.step,
            "typical_year": self.typical_year,
            "site": {name: float(value) for name, value in self.site.items()},
            "companions": names,
        }
        seconds = self.stamps.astype("datetime64[s]").astype("<i8").tobytes()
        arrays = map(_canonical_bytes, [self.values, *(self.companions[name] for name in names)])
        heading = json.dumps(description, sort_keys=True).encode()
        return b"\n".join([_FORMAT, heading, b"".join([seconds, *arrays])])

    @classmethod
    def from_bytes(cls, stored: bytes) -> Self:
        version, heading, arrays = bytes(stored).split(b"\n", 2)
        if version != _FORMAT:
            raise ValueError(f"Unknown series format {version[:40]!r}")
        description = json.loads(heading)
        names = description.pop("companions")
        seconds, values, *companions = np.frombuffer(arrays, "<f8").reshape(len(names) + 2, -1)
        return cls(
            stamps=seconds.view("<i8").astype("datetime64[s]"),
            values=values.astype(np.float64),
            companions={n: c.astype(np.float64) for n, c in zip(names, companions, strict=True)},
            **description,
        )


def _canonical_bytes(values: Floats) -> bytes:
    """One spelling of NaN and of zero, so that equal readings hash alike."""
    return np.where(np.isnan(values), np.nan, values + 0.0).astype("<f8").tobytes()
