"""A time series as an input: by content hash in a run, or written out in a portable document."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from pydantic import Field, NaiveDatetime

from appraisal.inputs import Inputs, flag, integer, text
from appraisal.problems import Problem
from appraisal.series.limits import MAX_ROWS
from appraisal.series.timeseries import MONTHLY, SeriesKind, Stamps, TimeSeries, step_seconds
from appraisal.text import msg

_STEP = r"^P(1M|[1-9][0-9]?D|T[1-9][0-9]{0,3}[HMS])$"
_UNITS = {"flow": "m3/s", "wind": "m/s", "demand": "MW"}


class SeriesInput(Inputs):
    name: str = text(msg("Series"))
    synthetic: bool = flag(msg("Synthetic data"))
    sha256: str | None = text(msg("Content hash"), default=None)
    warning_count: int = integer(msg("Warnings when it was read"), default=0)
    kind: SeriesKind
    unit: str = Field(max_length=30)
    step: str = Field(pattern=_STEP, description="An ISO 8601 duration, such as PT1H.")
    typical_year: bool = False
    start: NaiveDatetime | None = Field(
        None, description="In place of `times`, for a series without gaps."
    )
    times: list[NaiveDatetime] | None = Field(None, max_length=MAX_ROWS)
    values: list[float] | None = Field(None, max_length=MAX_ROWS)
    companions: dict[str, list[float | None]] | None = None
    site: dict[str, float] | None = None

    def problems(self) -> Iterator[Problem]:
        if self.unit != (unit := _UNITS.get(self.kind, self.unit)):
            yield Problem(msg("Choose one of: {options}.", options=unit), ("unit",))
        if self.values is None and self.sha256:
            return
        lengths = {
            len(column or ())
            for column in (
                self.values if self.start else self.times,
                self.values,
                *(self.companions or {}).values(),
            )
        }
        if not self.values or len(lengths) > 1 or bool(self.start) == bool(self.times):
            yield Problem(msg("Give a start, or one time for each value."), ("values",))
        elif self.times and self.times != sorted(set(self.times)):
            yield Problem(msg("Times must ascend, without repeats."), ("times",))

    def _stamps(self) -> Stamps:
        if self.start is None:
            return np.array(self.times, dtype="datetime64[s]")
        steps = np.arange(len(self.values or ()))
        if self.step == MONTHLY:
            months = np.datetime64(self.start, "M") + steps.astype("timedelta64[M]")
            return np.asarray(months, dtype="datetime64[s]")
        offsets = (steps * step_seconds(self.step)).astype("timedelta64[s]")
        return np.asarray(np.datetime64(self.start, "s") + offsets)

    def written_series(self) -> TimeSeries:
        companions = (self.companions or {}).items()
        return TimeSeries(
            kind=self.kind,
            unit=self.unit,
            stamps=self._stamps(),
            values=np.array(self.values, dtype=np.float64),
            step=self.step,
            typical_year=self.typical_year,
            companions={name: np.array(column, dtype=np.float64) for name, column in companions},
            site=self.site or {},
        )


def written_out(series: TimeSeries) -> dict[str, Any]:
    """The keys that make a `SeriesInput` stand alone."""
    return {
        "times": np.datetime_as_string(series.stamps).tolist(),
        "values": series.values.tolist(),
        "companions": {
            name: [None if np.isnan(value) else value for value in column.tolist()]
            for name, column in series.companions.items()
        },
        "site": dict(series.site),
    }
