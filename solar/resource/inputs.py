from collections.abc import Iterator
from typing import Any

import numpy as np

from appraisal.arrays import Array
from appraisal.inputs import Inputs, choice, group, number, percent, reference
from appraisal.inputs.series import SeriesInput
from appraisal.inputs.validation import NEEDED
from appraisal.months import MONTHS
from appraisal.problems import Problem
from appraisal.text import msg
from solar.resource.measured import UNITS
from solar.resource.synthetic import impossible_months
from solar.resource.year import sun_at

MAX_LATITUDE = 65  # Beyond it some days have no sun.


def _mean(month: str) -> Any:
    return number(MONTHS[month], "kWh/m²/day", gt=0, le=12)


class MonthlyMeans(Inputs):
    january_kwh: float = _mean("january")
    february_kwh: float = _mean("february")
    march_kwh: float = _mean("march")
    april_kwh: float = _mean("april")
    may_kwh: float = _mean("may")
    june_kwh: float = _mean("june")
    july_kwh: float = _mean("july")
    august_kwh: float = _mean("august")
    september_kwh: float = _mean("september")
    october_kwh: float = _mean("october")
    november_kwh: float = _mean("november")
    december_kwh: float = _mean("december")

    @property
    def kwh_per_m2_day(self) -> Array:
        return np.array([getattr(self, f"{month}_kwh") for month in MONTHS])


class Resource(Inputs):
    basis: str = choice(
        msg("Sunshine data"),
        {"monthly": msg("Twelve monthly means"), "series": msg("An uploaded series")},
        default="monthly",
    )
    series: SeriesInput | None = reference(
        msg("Solar series"),
        "series.solar",
        when=("basis", "series"),
        help=msg("Global irradiation on level ground, at any step, covering every month."),
    )
    latitude: float | None = number(
        msg("Latitude"),
        "°",
        ge=-MAX_LATITUDE,
        le=MAX_LATITUDE,
        default=None,
        often_needed=True,
        help=msg("Negative south of the equator. Leave it empty only if the series states it."),
    )
    temperature_c: float | None = number(
        msg("Mean air temperature"),
        "°C",
        ge=-20,
        le=40,
        default=None,
        often_needed=True,
        help=msg("Over the year. Used where the series has none, and with monthly means."),
    )
    monthly: MonthlyMeans | None = group(
        msg("Mean daily irradiation on level ground"),
        when=("basis", "monthly"),
        help=msg("Also called peak sun hours. NASA POWER and PVGIS give it for any place."),
    )
    actual_share: float = percent(
        msg("Actual sunshine, as a share of these data"),
        ge=0.5,
        le=1.5,
        default=1.0,
        advanced=True,
        vary=True,
        proposed_change=(-0.1, 0.1),
        help=msg("To test an error in the data. It changes the energy, but not the equipment."),
    )

    def problems(self) -> Iterator[Problem]:
        if self.series and (self.series.kind != "solar" or self.series.unit not in UNITS):
            message = msg("Give a solar series in one of: {units}.", units=", ".join(UNITS))
            yield Problem(message, ("series",))
        if not self.monthly:
            return
        for name in ("latitude", "temperature_c"):
            if getattr(self, name) is None:
                yield Problem(NEEDED, (name,), "missing")
        if self.latitude is not None:
            for month, message in impossible_months(
                self.monthly.kwh_per_m2_day, sun_at(self.latitude)
            ):
                yield Problem(message, ("monthly", f"{list(MONTHS)[month]}_kwh"), "inconsistent")
