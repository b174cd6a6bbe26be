from collections.abc import Iterator

from appraisal.problems import Notice
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.river.inputs import GaugeInputs, RiverInputs
from hydro.river.record import Record
from hydro.river.results import year_name
from hydro.river.site import Fit, River, area_ratio

ENOUGH_YEARS = 10


def record_notices(record: Record, gauge: GaugeInputs) -> Iterator[Notice]:
    if record.is_averaged:
        message = msg(
            "These flows are means over more than a day. They hide floods and dry days, so the "
            "energy is usually overstated. Use daily flows if there are any."
        )
        yield Notice(code="averaged_flows", message=message)
    if not record.has_seasons:
        message = msg(
            "A duration curve tells nothing of seasons or dry years. Every month and year is taken "
            "to be alike."
        )
        yield Notice(code="no_seasons", message=message)
    if gauge.curve and (last := gauge.curve[-1].exceedance) < 1:
        message = msg(
            "The curve ends at {share} of the time. From there it is taken to fall to zero.",
            share=qty(last, PERCENT),
        )
        yield Notice(
            code="curve_extended", message=message, level="note" if last >= 0.9 else "warning"
        )
    if gauge.series and len(record.years) < ENOUGH_YEARS:
        message = msg(
            "Complete water years in the record: {count}. With fewer than ten, it may hold no real "
            "drought.",
            count=len(record.years),
        )
        yield Notice(code="short_record", message=message)
    if record.years_left_out:
        message = msg(
            "Water years left out, for having readings on less than {share} of their days: "
            "{years}.",
            share=qty(gauge.least_coverage, PERCENT),
            years=listing(year_name(year, record) for year in record.years_left_out),
        )
        yield Notice(code="incomplete_years", message=message, level="note")
    if record.filled_days:
        message = msg(
            "Days without a reading, bridged by a straight line: {count}.", count=record.filled_days
        )
        yield Notice(code="filled_days", message=message, level="note")


def river_notices(river: River, inputs: RiverInputs) -> Iterator[Notice]:
    yield from record_notices(river.natural, inputs.gauge)
    if not 0.5 <= (ratio := area_ratio(inputs)) <= 1.5:
        message = msg(
            "The site's catchment is {ratio} times the gauge's. Catchments so unlike seldom behave "
            "alike: measure at the site.",
            ratio=qty(ratio, decimals=2),
        )
        yield Notice(code="unlike_catchments", message=message)
    if not river.ecological.any():
        message = msg(
            "No ecological flow is left in the river. A water permit will almost surely ask for "
            "one."
        )
        yield Notice(code="no_ecological_flow", message=message)
    if river.fit:
        yield from _fit_notices(river.fit)


def _fit_notices(fit: Fit) -> Iterator[Notice]:
    if fit.r_squared < 0.7 or (fit.coefficients[1:] <= 0).all():
        message = msg(
            "The site does not follow the gauges well (R² of {fit}), so its flows are uncertain.",
            fit=qty(fit.r_squared, decimals=2),
        )
        yield Notice(code="weak_fit", message=message)
    if len(fit.measured) < 12:
        message = msg(
            "The regression rests on only {count} measurements. Aim for one a month over a year.",
            count=len(fit.measured),
        )
        yield Notice(code="few_measurements", message=message)
    if fit.share_outside > 0.25:
        message = msg(
            "On {share} of the days the river is higher or lower than in any measurement, so the "
            "line is extrapolated.",
            share=qty(fit.share_outside, PERCENT, 0),
        )
        yield Notice(code="fit_extrapolated", message=message)
