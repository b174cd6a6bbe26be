"""The flow at the intake: carried over from the gauges, less what must stay in the river."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import inconsistent
from appraisal.series.timeseries import Stamps
from appraisal.text import msg
from hydro.river.inputs import REGRESSIONS, RiverInputs
from hydro.river.record import (
    Readings,
    Record,
    daily,
    gauge_record,
    in_water_years,
    is_averaged,
    opened,
)

_SPARE_MEASUREMENTS = 3  # Beyond one for each coefficient, so that a good fit means something.


@dataclass(frozen=True)
class Fit:
    """Least squares: site = intercept + Σ slope × gauge."""

    coefficients: Array
    measured: Array
    fitted: Array
    share_outside: float  # Of the record's days, those beyond the flows that were measured.

    @property
    def r_squared(self) -> float:
        return float(1 - np.var(self.measured - self.fitted) / np.var(self.measured))


@dataclass(frozen=True)
class River:
    natural: Record
    ecological: Array  # By calendar month.
    fit: Fit | None = None

    def usable_of(self, record: Record) -> Record:
        return record.with_flows(np.maximum(record.flows - self.ecological[record.months], 0))

    @cached_property
    def usable(self) -> Record:
        return self.usable_of(self.natural)

    @property
    def driest_year(self) -> Record:
        return self.usable.only(self.natural.years_by_flow[0])


def area_ratio(inputs: RiverInputs) -> float:
    if inputs.area_km2 is None or inputs.gauge.area_km2 is None:
        return 1.0
    return inputs.area_km2 / inputs.gauge.area_km2


def river_at_site(inputs: RiverInputs, store: SeriesStore) -> River:
    fit = None
    if inputs.transfer in REGRESSIONS:
        natural, fit = _by_regression(inputs, store)
    else:
        gauged = gauge_record(inputs.gauge, store)
        natural = gauged.scaled(area_ratio(inputs) ** inputs.area_exponent)
    river = River(natural, _ecological(inputs, natural), fit)
    if not river.usable.flows.any():
        message = msg("The river never carries more than the ecological flow.")
        raise inconsistent(message, "supply", "river", "ecological")
    return river


def _ecological(inputs: RiverInputs, natural: Record) -> Array:
    if inputs.ecological_by_month:
        return inputs.ecological_by_month.flows
    fixed = inputs.ecological_m3_per_s
    return np.full(12, inputs.ecological_share * natural.flows.mean() if fixed is None else fixed)


def _campaign(inputs: RiverInputs, store: SeriesStore) -> Readings:
    if inputs.campaign:
        if is_averaged(inputs.campaign.step):
            message = msg(
                "A campaign needs flows by day or shorter. Type occasional measurements as rows."
            )
            raise inconsistent(message, "supply", "river", "campaign")
        return daily(opened(inputs.campaign, store))
    rows = sorted(inputs.measurements, key=lambda row: row.measured_on)
    days = np.array([row.measured_on for row in rows], dtype="datetime64[D]")
    return Readings(days, np.array([row.flow_m3_per_s for row in rows]))


def _on(days: Stamps, readings: Readings) -> Array:
    return readings.flows[np.searchsorted(readings.days, days)]


def _by_regression(inputs: RiverInputs, store: SeriesStore) -> tuple[Record, Fit]:
    series = [opened(gauge.series, store) for gauge in inputs.gauges.values() if gauge.series]
    gauges, campaign = list(map(daily, series)), _campaign(inputs, store)
    days = reduce(np.intersect1d, (gauge.days for gauge in gauges))
    terms = np.column_stack([np.ones(len(days)), *(_on(days, gauge) for gauge in gauges)])
    paired = np.isin(days, campaign.days)
    measured = _on(days[paired], campaign)
    coefficients = _least_squares(terms[paired], measured, inputs.transfer)
    flows = terms @ coefficients
    outside = (flows < flows[paired].min()) | (flows > flows[paired].max())
    averaged = any(is_averaged(each.step) for each in series)
    from_year = max(gauge.from_year or 0 for gauge in inputs.gauges.values())
    rules = inputs.gauge.model_copy(update={"from_year": from_year})
    natural = in_water_years(Readings(days, np.maximum(flows, 0)), rules, averaged)
    return natural, Fit(coefficients, measured, flows[paired], float(outside.mean()))


def _least_squares(terms: Array, measured: Array, field: str) -> Array:
    count, unknowns = terms.shape
    if count < unknowns + _SPARE_MEASUREMENTS:
        message = msg(
            "The regression needs at least {least} measurements on days that the gauges also "
            "recorded; there are {count}.",
            least=unknowns + _SPARE_MEASUREMENTS,
            count=count,
        )
        raise inconsistent(message, "supply", "river", field)
    coefficients, _, rank, _ = np.linalg.lstsq(terms, measured)
    if rank < unknowns or np.ptp(measured) == 0:
        message = msg(
            "No line can be fitted: the flows do not vary on the days measured, or the two gauges "
            "are the same."
        )
        raise inconsistent(message, "supply", "river", field)
    return np.asarray(coefficients, dtype=np.float64)
