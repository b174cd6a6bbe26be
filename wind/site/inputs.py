from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

from appraisal.inputs import Inputs, choice, number, reference, table
from appraisal.inputs.series import SeriesInput
from appraisal.plugins.analyses import CalculatorInputs
from appraisal.problems import Problem
from appraisal.series.timeseries import MONTHLY, step_seconds
from appraisal.text import Text, msg
from wind.site.air import STANDARD_DENSITY

MEAN_SPEED, AIR_DENSITY = msg("Mean wind speed"), msg("Air density")
SHEAR, SHAPE, SCALE = msg("Shear exponent α"), msg("Weibull shape k"), msg("Weibull scale c")
BASES = {
    "series": msg("A series of measurements"),
    "table": msg("A frequency table"),
    "weibull": msg("Weibull's k and c"),
    "mean": msg("Only the mean speed"),
}
FITS = {
    "likelihood": msg("Weibull by maximum likelihood"),
    "least_squares": msg("Weibull by least squares"),
}
_LONGEST_STEP_SECONDS = 6 * 3600


def height(label: Text, **options: Any) -> Any:
    return number(label, "m", ge=2, le=300, **options)


def site_reference() -> Any:
    return reference(msg("Wind site"), "wind_site")


class SpeedClass(Inputs):
    from_ms: float = number(msg("Speed from"), "m/s", le=80, aliases=("desde", "from", "min"))
    to_ms: float = number(msg("Speed up to"), "m/s", le=80, aliases=("hasta", "to", "max"))
    frequency: float = number(
        msg("Frequency"), aliases=("frecuencia", "horas", "hours", "porcentaje", "count")
    )

    def problems(self) -> Iterator[Problem]:
        if self.to_ms <= self.from_ms and self.from_ms:
            yield Problem(msg("A class must end above its start."), ("to_ms",), "inconsistent")


class SiteInputs(CalculatorInputs):
    type: Literal["wind_site"] = "wind_site"
    basis: str = choice(
        msg("What is known of the wind"),
        BASES,
        default="series",
    )
    series: SeriesInput | None = reference(
        msg("Wind series"),
        "series.wind",
        when=("basis", "series"),
        help=msg("Best a year or more, every 10 minutes or every hour."),
    )
    classes: list[SpeedClass] = table(
        msg("Frequency table"),
        when=("basis", "table"),
        help=msg(
            "In hours, readings or per cent: only the proportions count. Calms go from 0 to 0."
        ),
    )
    shape_k: float | None = number(SHAPE, ge=1, le=10, when=("basis", "weibull"))
    scale_c_ms: float | None = number(SCALE, "m/s", ge=1, le=25, when=("basis", "weibull"))
    mean_speed_ms: float | None = number(MEAN_SPEED, "m/s", ge=1, le=22, when=("basis", "mean"))
    assumed_k: float = number(
        msg("Assumed Weibull shape k"),
        ge=1,
        le=10,
        default=2.0,
        when=("basis", "mean"),
        help=msg("2 is Rayleigh's distribution. Steady trade winds are nearer to 3."),
    )
    height_m: float = height(msg("Height of these data"), help=msg("Above the ground."))
    shear: str = choice(
        msg("How the wind grows with height"),
        {
            "exponent": msg("By a known exponent α"),
            "roughness": msg("By the roughness of the ground"),
            "fitted": msg("Fitted to another height in the series"),
            "second_mean": msg("Fitted to the mean speed at another height"),
        },
        default="exponent",
    )
    shear_exponent: float | None = number(
        SHEAR,
        ge=-0.1,
        le=0.6,
        when=("shear", "exponent"),
        help=msg("Usually from 0.1, over water, to 0.3, among trees. About 0.14 on open plains."),
    )
    roughness_m: float | None = number(
        msg("Roughness length"),
        "m",
        ge=0.0001,
        le=3,
        when=("shear", "roughness"),
        help=msg(
            "Our own round figures: 0.0002 for water, 0.03 for pasture, 0.1 for crops and 1 for "
            "forest."
        ),
    )
    second_height_m: float | None = height(msg("The other height"), when=("shear", "second_mean"))
    second_mean_ms: float | None = number(
        msg("Mean speed at that height"),
        "m/s",
        ge=1,
        le=22,
        when=("shear", "second_mean"),
        help=msg("Over a whole year, like the site's own mean."),
    )
    air: str = choice(
        AIR_DENSITY,
        {"altitude": msg("From altitude and temperature"), "given": msg("A known density")},
        default="altitude",
    )
    altitude_m: float | None = number(
        msg("Altitude above sea level"), "m", ge=-400, le=5500, when=("air", "altitude")
    )
    temperature_c: float | None = number(
        msg("Mean temperature of the air"), "°C", ge=-30, le=40, when=("air", "altitude")
    )
    density_kg_per_m3: float = number(
        msg("Density"),
        "kg/m³",
        ge=0.55,
        le=1.5,
        default=STANDARD_DENSITY,
        when=("air", "given"),
        help=msg("1.225 is the standard, at sea level and 15 °C. Warm or high places have less."),
    )
    yield_from: str = choice(
        msg("Work out the energy from"),
        {"data": msg("The data as they are"), **FITS},
        default="data",
        advanced=True,
        when=("basis", "series", "table"),
    )
    calm_ms: float = number(
        msg("Calm threshold"),
        "m/s",
        le=2,
        default=0.0,
        advanced=True,
        when=("basis", "series"),
        help=msg("Readings up to this speed are calms, which the Weibull fits count apart."),
    )

    def problems(self) -> Iterator[Problem]:
        if self.series:
            yield from _series_problems(self.series)
        if self.classes:
            yield from _class_problems(self.classes)
        if self.shear == "fitted" and self.basis != "series":
            message = msg("This needs a series with speeds at two heights.")
            yield Problem(message, ("shear",), "inconsistent")
        if self.second_height_m == self.height_m:
            message = msg("The two heights must differ.")
            yield Problem(message, ("second_height_m",), "inconsistent")


def _series_problems(series: SeriesInput) -> Iterator[Problem]:
    if series.kind != "wind":
        yield Problem(msg("This is not a series of wind speeds."), ("series",), "inconsistent")
    elif series.step == MONTHLY or step_seconds(series.step) > _LONGEST_STEP_SECONDS:
        message = msg(
            "Means over more than 6 hours hide the strong winds that carry the energy. Choose "
            "“Only the mean speed”, and type this series' mean."
        )
        yield Problem(message, ("series",), "inconsistent")


def _class_problems(classes: list[SpeedClass]) -> Iterator[Problem]:
    ordered = sorted(enumerate(classes), key=lambda row: (row[1].from_ms, row[1].to_ms))
    for (_, lower), (position, upper) in pairwise(ordered):
        if upper.from_ms < lower.to_ms:
            message = msg("This class overlaps another.")
            yield Problem(message, ("classes", position, "from_ms"), "inconsistent")
    if not any(row.frequency and row.to_ms for row in classes):
        yield Problem(msg("The data hold nothing but calms."), ("classes",), "inconsistent")


class RankedSite(Inputs):
    site: SiteInputs = site_reference()


class RankingInputs(CalculatorInputs):
    type: Literal["wind_site_ranking"] = "wind_site_ranking"
    height_m: float = height(
        msg("Height at which to compare"),
        default=50.0,
        help=msg("Each site is brought to it with its own shear. Use the likely hub height."),
    )
    sites: list[RankedSite] = table(msg("Wind sites"), max_rows=30)
