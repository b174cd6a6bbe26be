from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from typing import Literal

from appraisal.inputs import Inputs, choice, day, group, integer, number, percent, reference, table
from appraisal.inputs.series import SeriesInput
from appraisal.months import MONTHS
from appraisal.plugins.analyses import CalculatorInputs
from appraisal.problems import Problem
from appraisal.text import msg
from hydro.river.flows import FLOW, LARGEST_FLOW, MonthlyFlows

_FLOW_HEADINGS = ("caudal", "flow", "q", "gasto", "vazao")
_NOT_FLOW = msg("Choose a series of river flow.")
BASES = {
    "series": msg("An uploaded series"),
    "curve": msg("A duration curve"),
    "monthly": msg("Twelve monthly means"),
}


class CurvePoint(Inputs):
    exceedance: float = percent(
        msg("Share of the time that it is exceeded"),
        least_usual=0,
        aliases=("excedencia", "exceedance", "probabilidad", "tiempo", "permanencia"),
    )
    flow_m3_per_s: float = number(msg("River flow"), FLOW, le=LARGEST_FLOW, aliases=_FLOW_HEADINGS)


class GaugeInputs(CalculatorInputs):
    type: Literal["hydro_gauge"] = "hydro_gauge"
    basis: str = choice(
        msg("Flow data"),
        BASES,
        default="series",
        help=msg("Ten or more years of daily flows are best."),
    )
    series: SeriesInput | None = reference(
        msg("Flow series"), "series.flow", when=("basis", "series")
    )
    curve: list[CurvePoint] = table(
        msg("Duration curve"),
        when=("basis", "curve"),
        help=msg("At least three points, from high flows to low ones."),
    )
    monthly: MonthlyFlows | None = group(msg("Mean flow of each month"), when=("basis", "monthly"))
    first_month: str = choice(
        msg("First month of the water year"),
        MONTHS,
        default="january",
        when=("basis", "series"),
        help=msg("Usually the month in which the rains begin."),
    )
    area_km2: float | None = number(
        msg("Catchment area at the gauge"),
        "km²",
        gt=0,
        le=1e7,
        default=None,
        help=msg("Needed only to carry the flows to another site by area."),
    )
    least_coverage: float = percent(
        msg("Days with a reading that a year needs"),
        ge=0.5,
        default=0.95,
        advanced=True,
        when=("basis", "series"),
        help=msg(
            "A year with fewer is left out. In the others, gaps are bridged by a straight line. "
            "95% is our own round figure."
        ),
    )
    from_year: int | None = integer(
        msg("First water year to use"),
        ge=1000,
        le=3000,
        default=None,
        advanced=True,
        when=("basis", "series"),
        help=msg("For a river that a dam or a diversion has changed. Empty: the whole record."),
    )

    def problems(self) -> Iterator[Problem]:
        if self.series and self.series.kind != "flow":
            yield Problem(_NOT_FLOW, ("series",))
        if self.basis == "curve" and len(self.curve) < 3:
            yield Problem(msg("Give at least three points."), ("curve",), "missing")
        for position, (above, row) in enumerate(pairwise(self.curve), start=1):
            if row.exceedance <= above.exceedance:
                message = msg("Must be greater than in the row above.")
                yield Problem(message, ("curve", position, "exceedance"), "inconsistent")
            elif row.flow_m3_per_s > above.flow_m3_per_s:
                message = msg("A flow that is exceeded more often cannot be larger.")
                yield Problem(message, ("curve", position, "flow_m3_per_s"), "inconsistent")


class Measurement(Inputs):
    measured_on: date = day(msg("Date"), aliases=("fecha", "date", "dia", "data"))
    flow_m3_per_s: float = number(msg("River flow"), FLOW, le=LARGEST_FLOW, aliases=_FLOW_HEADINGS)


REGRESSIONS = ("measurements", "campaign")


class RiverInputs(Inputs):
    gauge: GaugeInputs = reference(
        msg("Gauge"), "hydro_gauge", help=msg("A record, a duration curve or twelve monthly means.")
    )
    transfer: str = choice(
        msg("From the gauge to the site"),
        {
            "same": msg("The gauge is at the site"),
            "area": msg("By the ratio of catchment areas"),
            "measurements": msg("By regression on measurements that I type"),
            "campaign": msg("By regression on an uploaded campaign"),
        },
        default="same",
    )
    area_km2: float | None = number(
        msg("Catchment area at the site"), "km²", gt=0, le=1e7, when=("transfer", "area")
    )
    area_exponent: float = number(
        msg("Exponent of the ratio"),
        ge=0.5,
        le=1.5,
        default=1.0,
        advanced=True,
        when=("transfer", "area"),
        help=msg("1 gives each km² the same flow."),
    )
    measurements: list[Measurement] = table(
        msg("Flows measured at the site"),
        when=("transfer", "measurements"),
        help=msg("On days that the gauge also recorded, in both the wet and the dry season."),
    )
    campaign: SeriesInput | None = reference(
        msg("Flows measured at the site"), "series.flow", when=("transfer", "campaign")
    )
    second_gauge: GaugeInputs | None = reference(
        msg("Second gauge"),
        "hydro_gauge",
        default=None,
        when=("transfer", *REGRESSIONS),
        help=msg("For a site between two gauges."),
    )
    ecological: str = choice(
        msg("Ecological flow"),
        {
            "share": msg("A share of the mean flow"),
            "fixed": msg("A fixed flow"),
            "monthly": msg("A flow for each month"),
        },
        default="share",
        help=msg("What must stay in the river. The turbines get only the rest."),
    )
    ecological_share: float = percent(
        msg("Share of the mean flow"),
        default=0.1,
        assumed=True,
        when=("ecological", "share"),
        help=msg("10% is our own round figure. Use what the water permit says."),
    )
    ecological_m3_per_s: float | None = number(
        msg("Flow left in the river"), FLOW, le=LARGEST_FLOW, when=("ecological", "fixed")
    )
    ecological_by_month: MonthlyFlows | None = group(
        msg("Flow left in the river"), when=("ecological", "monthly")
    )
    flow_factor: float = number(
        msg("Factor on the usable flow"),
        gt=0,
        le=3,
        default=1.0,
        advanced=True,
        vary=True,
        proposed_change=(-0.2, 0.1),
        help=msg("To try a drier or wetter future: 0.9 leaves the turbines 10% less water."),
    )

    @property
    def gauges(self) -> dict[str, GaugeInputs]:
        given = {"gauge": self.gauge, "second_gauge": self.second_gauge}
        return {name: gauge for name, gauge in given.items() if gauge}

    def problems(self) -> Iterator[Problem]:
        if self.transfer == "area" and self.gauge.area_km2 is None:
            message = msg("Open this gauge and give its catchment area.")
            yield Problem(message, ("gauge",), "inconsistent")
        for name, gauge in self.gauges.items():
            if self.transfer in REGRESSIONS and gauge.basis != "series":
                message = msg("A regression needs a gauge with an uploaded series.")
                yield Problem(message, (name,), "inconsistent")
        if self.campaign and self.campaign.kind != "flow":
            yield Problem(_NOT_FLOW, ("campaign",))
        if self.ecological == "monthly" and self.gauge.basis == "curve":
            message = msg("A duration curve has no months. Give one flow for the whole year.")
            yield Problem(message, ("ecological",), "inconsistent")
        seen = set()
        for position, row in enumerate(self.measurements):
            if row.measured_on in seen:
                path = ("measurements", position, "measured_on")
                yield Problem(msg("This day already has a flow above."), path, "inconsistent")
            seen.add(row.measured_on)
