"""Years of operation that are particular years of the record: chosen, drawn, or the driest."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import Timeline
from appraisal.plugins.load import in_levels
from appraisal.problems import inconsistent
from appraisal.text import msg
from hydro.plant.inputs import PlantInputs
from hydro.plant.operation import Operation

_DAYS = 365


@dataclass(frozen=True)
class Years:
    plant: PlantInputs
    timeline: Timeline
    usual: Operation
    driest: Operation | None  # Where the first years are dry.

    @property
    def mean_kw(self) -> Array:
        usual_kw = self.usual.mean_kw[..., np.newaxis]
        if self.plant.water_years:
            usual_kw = self._chosen(usual_kw, self.usual.yearly_kw[..., np.newaxis])
        if self.driest:
            usual_kw = self._dry_first(usual_kw, self.driest.mean_kw[..., np.newaxis])
        return usual_kw[..., 0]

    @property
    def days_kw(self) -> Array | None:
        """Shape (..., years, levels). A community or a network meets a year day by day."""
        if not (self.plant.water_years or self.driest):
            return None
        usual_kw = self.usual.mean_kw[..., np.newaxis] * self.usual.profile.by_hour_of_day()
        if self.plant.water_years:
            usual_kw = self._chosen(usual_kw, _levels_by_year(self.usual))
        if self.driest:
            usual_kw = self._dry_first(usual_kw, _levels_by_year(self.driest))
        return usual_kw * self.timeline.operating[:, np.newaxis]

    def _dry_first(self, others: Array, driest: Array) -> Array:
        end = self.timeline.first_operating_year + self.plant.dry_years
        return np.where((self.timeline.years < end)[:, np.newaxis], driest, others)

    def _chosen(self, usual: Array, of_record: Array) -> Array:
        """From the record's years to the horizon's, on the last axis but one."""
        record, timeline = self.usual.usable.years, self.timeline
        rows = self.plant.water_years[: len(timeline.operating_range)]
        wanted = np.hstack([row.year for row in rows])
        if (unknown := wanted[~np.isin(wanted, record)]).size:
            message = msg("The record has no whole water year {year}.", year=int(unknown[0]))
            raise inconsistent(message, "supply", "plant", "water_years")
        draws = np.broadcast_shapes(of_record.shape[:-2], wanted.shape[:-1])
        chosen = usual * np.ones((*draws, len(timeline.years), 1))
        first = timeline.first_operating_year
        chosen[..., first : first + len(rows), :] = np.take_along_axis(
            np.broadcast_to(of_record, (*draws, *of_record.shape[-2:])),
            np.broadcast_to(np.searchsorted(record, wanted), (*draws, len(rows)))[..., np.newaxis],
            axis=-2,
        )
        return chosen


def _levels_by_year(operation: Operation) -> Array:
    """A leap year leaves its last day out."""
    days = operation.usable.month_starts[::12, np.newaxis] + np.arange(_DAYS)
    return in_levels(operation.daily_kw[..., days])
