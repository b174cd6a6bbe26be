"""From a file's bytes to a series, with every decision on record."""

from dataclasses import dataclass
from typing import Any

from appraisal.problems import InputError, Notice
from appraisal.series.choices import Choices, Question
from appraisal.series.timeseries import SeriesKind, TimeSeries
from appraisal.text import msg

_NO_CHOICES = Choices()


@dataclass(frozen=True)
class SeriesReading:
    series: TimeSeries
    questions: list[Question]
    notices: list[Notice]

    def summary(self) -> dict[str, Any]:
        return {"count": len(self.series.values)}


def read_series(content: bytes, kind: SeriesKind, choices: Choices = _NO_CHOICES) -> SeriesReading:
    raise InputError(msg("The file has no rows of readings."))
