"""A series as it was read, with every decision on record."""

from dataclasses import dataclass
from typing import Any

from appraisal.problems import Notice
from appraisal.series.choices import Question
from appraisal.series.timeseries import TimeSeries, written


@dataclass(frozen=True)
class SeriesReading:
    series: TimeSeries
    questions: list[Question]
    notices: list[Notice]
    dated: bool = True  # False where the file has no dates, and the stamps only keep the order.

    def summary(self) -> dict[str, Any]:
        """What `preinversion series` prints. The mean is of the readings, each counted once."""
        series = self.series
        return {
            "first": written(series.stamps[0], series.step) if self.dated else None,
            "last": written(series.stamps[-1], series.step) if self.dated else None,
            "step": series.step,
            "unit": series.unit,
            "count": len(series.values),
            "mean": float(series.values.mean()),
            "max": float(series.values.max()),
            "coverage": series.coverage,
            "typical_year": series.typical_year,
            "warnings": [
                {"code": notice.code, "level": notice.level, "message": str(notice.message)}
                for notice in self.notices
            ],
        }
