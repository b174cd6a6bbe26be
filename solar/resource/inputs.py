from collections.abc import Iterator
from typing import Any

import numpy as np

from appraisal.arrays import Array
from appraisal.inputs import Inputs, choice, group, number, percent, reference
from appraisal.inputs.series import SeriesInput
from appraisal.inputs.validation import NEEDED
from appraisal.months import MONTHS
from appraisal.problems import Notice, Problem
from appraisal.text import listing, msg, qty
from solar.resource.measured import UNITS
from solar.resource.synthetic import impossible_months
from solar.resource.year import sun_at

MAX_LATITUDE = 65  # Beyond it some days have no sun.
LOWLAND_TEMPERATURE_C = 27.0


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
        {
            "mean": msg("One daily mean, for a first estimate"),
            "monthly": msg("Twelve monthly means"),
            "series": msg("An uploaded series"),
        },
        default="monthly",
        quickest="mean",
    )
    daily_kwh: float | None = number(
        msg("Mean daily irradiation on level ground"),
        "kWh/m²/day",
        gt=0,
        le=12,
        when=("basis", "mean"),
        help=msg(
            "Also called peak sun hours. With batteries, give the darkest month's; without, the "
            "year's. NASA POWER and PVGIS give it for any place."
        ),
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
        help=msg(
            "Negative south of the equator; Nicaragua lies between 11 and 15. Leave it empty only "
            "if a series states it."
        ),
    )
    temperature_c: float | None = number(
        msg("Mean air temperature"),
        "°C",
        ge=-20,
        le=40,
        default=None,
        often_needed=True,
        help=msg(
            "Over the year. Leave it empty only if a series states it, or with one daily mean, "
            "which then takes 27 °C: our own round figure for tropical lowlands."
        ),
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

    @property
    def typed_means_kwh(self) -> Array:
        """By month, where there is no series."""
        if self.monthly:
            return self.monthly.kwh_per_m2_day
        return np.full(len(MONTHS), self.daily_kwh)

    @property
    def assumes_temperature(self) -> bool:
        return self.basis == "mean" and self.temperature_c is None

    @property
    def mean_temperature_c(self) -> float | None:
        return LOWLAND_TEMPERATURE_C if self.assumes_temperature else self.temperature_c

    def notices(self) -> Iterator[Notice]:
        if self.basis == "mean":
            message = msg(
                "Every month was given the same sunshine, {mean}. That serves for a first "
                "estimate: before submitting, give the twelve monthly means or a series.",
                mean=qty(self.daily_kwh, "kWh/m²/day"),
            )
            yield Notice(code="single_solar_mean", message=message)
        if self.assumes_temperature:
            message = msg(
                "No air temperature was given, so it was taken as {mean}, our own round figure for "
                "tropical lowlands.",
                mean=qty(LOWLAND_TEMPERATURE_C, "°C"),
            )
            yield Notice(code="temperature_assumed", message=message, level="note")

    def problems(self) -> Iterator[Problem]:
        if self.series and (self.series.kind != "solar" or self.series.unit not in UNITS):
            message = msg("Give a solar series in one of: {units}.", units=", ".join(UNITS))
            yield Problem(message, ("series",))
        if not self.monthly and self.daily_kwh is None:
            return
        for name, value in (
            ("latitude", self.latitude),
            ("temperature_c", self.mean_temperature_c),
        ):
            if value is None:
                yield Problem(NEEDED, (name,), "missing")
        if self.latitude is not None:
            yield from self._impossible_means(self.latitude)

    def _impossible_means(self, latitude: float) -> Iterator[Problem]:
        for month, message in impossible_months(self.typed_means_kwh, sun_at(latitude)):
            if not self.monthly:
                advice = msg("Far from the equator, give the twelve monthly means.")
                yield Problem(listing([message, advice], " "), ("daily_kwh",), "inconsistent")
                return
            yield Problem(message, ("monthly", f"{list(MONTHS)[month]}_kwh"), "inconsistent")
