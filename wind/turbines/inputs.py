from collections.abc import Iterator
from typing import Any

import numpy as np
from pydantic import Field, model_validator

from appraisal.inputs import Inputs, choice, number, reference, table, text
from appraisal.problems import Problem
from appraisal.text import msg, qty
from wind.site.inputs import height
from wind.turbines.catalogue import Options, usable
from wind.turbines.curve import Turbine

RATED_POWER, ROTOR, HUB_HEIGHT = msg("Rated power"), msg("Rotor diameter"), msg("Hub height")
CATALOGUE_TURBINE, OWN_CURVE = msg("Turbine from the catalogue"), msg("Own power curve")


def _rated_kw(**options: Any) -> Any:
    return number(RATED_POWER, "kW", ge=0.05, le=30_000, **options)


def _rotor_m(**options: Any) -> Any:
    return number(ROTOR, "m", ge=0.5, le=350, **options)


class CurvePoint(Inputs):
    speed_ms: float = number(
        msg("Wind speed"), "m/s", le=60, aliases=("velocidad", "speed", "viento", "v")
    )
    power_kw: float = number(msg("Power"), "kW", le=60_000, aliases=("potencia", "power", "p"))


class CurveInputs(Inputs):
    name: str = text(msg("Name"))
    rated_kw: float = _rated_kw()
    rotor_m: float = _rotor_m()
    points: list[CurvePoint] = table(
        msg("Power curve"),
        help=msg(
            "For air of 1.225 kg/m³. Go on to the cut-out speed: above the last point the turbine "
            "gives nothing."
        ),
    )

    entry_id: int | None = Field(None, description="Of the register's entry that this came from.")

    @property
    def turbine(self) -> Turbine:
        points = sorted((point.speed_ms, point.power_kw) for point in self.points)
        speeds, power_kw = np.array(points, dtype=np.float64).T
        return Turbine(self.name, self.rated_kw, self.rotor_m, speeds, power_kw)

    def problems(self) -> Iterator[Problem]:
        speeds = [point.speed_ms for point in self.points]
        if len(speeds) < 2 or len(set(speeds)) < len(speeds):
            message = msg("Give two or more points, each at a different speed.")
            yield Problem(message, ("points",), "inconsistent")
        else:
            yield from (Problem(f, ("points",), "inconsistent") for f in self.turbine.faults())


def written_curve(key: str) -> dict[str, Any]:
    return curve_document(usable()[key].turbine)


def curve_document(turbine: Turbine) -> dict[str, Any]:
    points = zip(turbine.speeds.tolist(), turbine.power_kw.tolist(), strict=True)
    return {
        "name": turbine.name,
        "rated_kw": turbine.rated_kw,
        "rotor_m": turbine.rotor_m,
        "points": [{"speed_ms": speed, "power_kw": power} for speed, power in points],
    }


class TurbineInputs(Inputs):
    basis: str = choice(
        msg("Power curve"),
        {
            "catalogue": CATALOGUE_TURBINE,
            "own": OWN_CURVE,
            "estimate": msg("First estimate from the rotor"),
        },
        default="catalogue",
    )
    model: str | None = choice(
        msg("Wind turbine"),
        Options(),
        when=("basis", "catalogue"),
        help=msg(
            "Smallest first. The catalogue's page, under “Wind”, shows each curve and its source."
        ),
    )
    curve: CurveInputs | None = reference(OWN_CURVE, "power_curve", when=("basis", "own"))
    rated_kw: float | None = _rated_kw(when=("basis", "estimate"))
    rotor_m: float | None = _rotor_m(when=("basis", "estimate"))
    power_coefficient: float = number(
        msg("Power coefficient Cp"),
        ge=0.05,
        le=0.593,
        default=0.35,
        when=("basis", "estimate"),
        help=msg(
            "At most 0.593, the Betz limit. Our own round figures: 0.25 for a small turbine, 0.4 "
            "for "
            "a large one."
        ),
    )
    cut_in_ms: float = number(
        msg("Cut-in speed"),
        "m/s",
        le=8,
        default=3.0,
        advanced=True,
        when=("basis", "estimate"),
        help=msg("Our own round figure."),
    )
    cut_out_ms: float = number(
        msg("Cut-out speed"),
        "m/s",
        ge=12,
        le=40,
        default=25.0,
        advanced=True,
        when=("basis", "estimate"),
        help=msg("Our own round figure."),
    )
    hub_height_m: float = height(HUB_HEIGHT)
    recorded: dict[str, CurveInputs] = Field(
        default={},
        exclude_if=lambda curves: not curves,
        description="The catalogue's curve for `model`. It is filled in when left out, so that a "
        "run keeps the curve that it used.",
    )

    @model_validator(mode="before")
    @classmethod
    def _record_the_catalogue_curve(cls, given: Any) -> Any:
        if not isinstance(given, dict) or not isinstance(given.get("recorded", {}), dict):
            return given
        key = given.get("model")
        if not isinstance(key, str) or key not in usable():
            return {**given, "recorded": {}}
        return {
            **given,
            "recorded": {key: given.get("recorded", {}).get(key) or written_curve(key)},
        }

    @property
    def turbine(self) -> Turbine:
        if curve := self.recorded[self.model] if self.model else self.curve:
            return curve.turbine
        assert self.rated_kw and self.rotor_m, "the form asks for them"
        speeds = self.cut_in_ms, self.cut_out_ms
        return Turbine.estimated(self.rated_kw, self.rotor_m, self.power_coefficient, *speeds)

    @property
    def differs_from_catalogue(self) -> bool:
        return any(
            curve.as_document() != written_curve(key) for key, curve in self.recorded.items()
        )

    def problems(self) -> Iterator[Problem]:
        if not (self.model or self.curve or (self.rated_kw and self.rotor_m)):
            return  # Already reported as missing.
        if self.hub_height_m <= (radius := self.turbine.rotor_m / 2):
            message = msg(
                "The blades would touch the ground: they are {length} long.",
                length=qty(radius, "m"),
            )
            yield Problem(message, ("hub_height_m",), "inconsistent")
