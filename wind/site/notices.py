from collections.abc import Iterator

from appraisal.months import MONTHS
from appraisal.problems import Notice
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT
from wind.site.climate import Climate
from wind.site.distributions import Histogram
from wind.site.record import THIN_MONTH, Record

# Our own round figures.
_GOOD_COVERAGE = 0.9
_STRONGEST_USUAL_MS = 12
_SAFE_EXTRAPOLATION = 2
_WIDE_CLASS_MS = 5
_NOTABLE_POWER = 0.1


def site_notices(climate: Climate, height_m: float) -> Iterator[Notice]:
    site = climate.site
    if climate.record:
        yield from _record_notices(climate.record, site.height_m)
    if site.yield_from == "data" and isinstance(climate.data, Histogram):
        yield from _class_notices(climate.data)
    if site.basis == "mean":
        message = msg(
            "Only the mean speed is known, so the shape of the distribution is assumed. Measure "
            "before investing."
        )
        yield Notice(code="wind_shape_assumed", message=message)
    if (mean := climate.data.moment(1)) > _STRONGEST_USUAL_MS:
        message = msg(
            "A mean speed of {mean} is exceptional. Check that the data are not in km/h, mph or "
            "knots.",
            mean=qty(mean, "m/s", 1),
        )
        yield Notice(code="wind_exceptional", message=message)
    if max(height_m / site.height_m, site.height_m / height_m) > _SAFE_EXTRAPOLATION:
        message = msg(
            "The wind is carried from {measured} to {wanted}, so the result leans heavily on the "
            "shear "
            "exponent.",
            measured=qty(site.height_m, "m"),
            wanted=qty(height_m, "m"),
        )
        yield Notice(code="wind_far_extrapolated", message=message)


def _class_notices(classes: Histogram) -> Iterator[Notice]:
    """An open last class, closed at some high speed, would invent gales."""
    for low, high, share in zip(classes.lows, classes.highs, classes.shares, strict=True):
        of_power = share * (high**4 - low**4) / (4 * (high - low)) / classes.moment(3)
        if high - low > _WIDE_CLASS_MS and of_power > _NOTABLE_POWER:
            message = msg(
                "Speeds are spread evenly from {low} to {high}, so that wide class gives {share} "
                "of the power density. Split it, end it at the highest speed measured, or work "
                "from a Weibull fit.",
                low=qty(low, "m/s"),
                high=qty(high, "m/s"),
                share=qty(of_power, PERCENT, 0),
            )
            yield Notice(code="wind_class_too_wide", message=message)


def _record_notices(record: Record, height_m: float) -> Iterator[Notice]:
    months = zip(MONTHS.values(), record.times_measured, strict=True)
    if thin := [name for name, measured in months if measured < THIN_MONTH]:
        message = msg(
            "There are few or no measurements in: {months}. The other months stand in for them, so "
            "the yearly figures may be far off.",
            months=listing(thin),
        )
        yield Notice(code="wind_months_missing", message=message)
    elif not record.is_whole_years:
        message = msg(
            "The record is not whole years. Each calendar month was weighted by its length, so "
            "that "
            "no season counts twice."
        )
        yield Notice(code="wind_seasons_weighted", message=message)
    if record.series.coverage < _GOOD_COVERAGE:
        message = msg(
            "Only {coverage} of the period was measured. Gaps are left out, and not taken for "
            "calms.",
            coverage=qty(record.series.coverage, PERCENT, 1),
        )
        yield Notice(code="wind_low_coverage", message=message)
    if (stated := record.series.site.get("height_m", height_m)) != height_m:
        message = msg(
            "The file gives a height of {stated}, but the site says {typed}, which was used.",
            stated=qty(stated, "m"),
            typed=qty(height_m, "m"),
        )
        yield Notice(code="wind_height_differs", message=message)
