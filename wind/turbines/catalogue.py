"""The turbines that windpowerlib and turbine-models ship, read where they are installed.

Only their data files are opened. Importing either would bring in pandas and matplotlib.
"""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from appraisal.text import Text, msg, verbatim
from appraisal.text.folding import fold
from wind.turbines.curve import Turbine

_CREDITS = {
    "windpowerlib": msg(
        "the oemof developer group, MIT licence, with data from the Open Energy Platform's wind "
        "turbine library"
    ),
    "turbine-models": msg("NREL, © Alliance for Sustainable Energy, LLC, BSD 3-Clause licence"),
}
_SPEED, _POWER = "Wind Speed [m/s]", "Power [kW]"


@dataclass(frozen=True)
class Listed:
    key: str
    turbine: Turbine
    package: str
    is_design: bool = False  # A reference design for studies, which nobody sells.

    @cached_property
    def fault(self) -> Text | None:
        return next(self.turbine.faults(), None)

    @property
    def label(self) -> str:
        name = self.turbine.name
        return (
            name
            if "W, Ø" in name
            else f"{name} {self.turbine.rated_kw:g} kW, Ø {self.turbine.rotor_m:g} m"
        )


def credit(package: str) -> Text:
    return msg(
        "{package} {version}: {by}.",
        package=package,
        version=version(package),
        by=_CREDITS[package],
    )


def all_credits() -> list[Text]:
    return [credit(package) for package in _CREDITS]


@cache
def catalogue() -> dict[str, Listed]:
    """Smallest first, and with the faulty curves, so that the page can say what is wrong."""
    found = sorted(
        [*_windpowerlib(), *_turbine_models()], key=lambda each: (each.turbine.rated_kw, each.key)
    )
    return {each.key: each for each in found}


@cache
def usable() -> dict[str, Listed]:
    return {key: each for key, each in catalogue().items() if not each.fault}


def matching(typed: str) -> list[Listed]:
    words = fold(typed).split()
    return [each for each in catalogue().values() if all(w in fold(each.label) for w in words)]


class Options(Mapping[str, Text]):
    """For a `choice`. Nothing is read until it is used, so that the command line starts fast."""

    def __bool__(self) -> bool:
        return True

    def __getitem__(self, key: str) -> Text:
        return verbatim(usable()[key].label)

    def __iter__(self) -> Iterator[str]:
        return iter(usable())

    def __len__(self) -> int:
        return len(usable())


def _folder(module: str) -> Path:
    spec = find_spec(module)
    assert spec and spec.origin, f"{module} is a dependency"
    return Path(spec.origin).parent


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [{name.strip(): cell for name, cell in row.items()} for row in csv.DictReader(file)]


def _turbine(
    name: str, rated_kw: float, rotor_m: float, points: Iterable[tuple[float, float]]
) -> Turbine:
    """Without the standby draw, given as negative power, or the zeros that follow the cut-out."""
    speeds, power_kw = np.array(sorted(dict(points).items())).T
    end = np.flatnonzero(power_kw > 0)[-1] + 2
    return Turbine(name, rated_kw, rotor_m, speeds[:end], np.maximum(power_kw[:end], 0))


def _windpowerlib() -> Iterator[Listed]:
    folder = _folder("windpowerlib") / "oedb"
    details = {row["turbine_type"]: row for row in _rows(folder / "turbine_data.csv")}
    for curve in _rows(folder / "power_curves.csv"):
        key = curve.pop("turbine_type")
        about = details[key]
        points = ((float(speed), float(watts) / 1000) for speed, watts in curve.items() if watts)
        rated_kw, rotor_m = float(about["nominal_power"]) / 1000, float(about["rotor_diameter"])
        yield Listed(
            key,
            _turbine(f"{about['manufacturer']} {key}", rated_kw, rotor_m, points),
            "windpowerlib",
        )


def _name_in(stem: str) -> str:
    """The file "BergeyExcel10_8.9kW_7" is the Bergey Excel10 8.9 kW, Ø 7 m."""
    sized = re.sub(r"([kM]W)_([\d.]+)$", r" \1, Ø \2 m", stem)
    return re.sub(r"_|(?<=[a-z]{2})(?=[A-Z])", " ", sized)


def _turbine_models() -> Iterator[Listed]:
    """Those with a data sheet and a curve in kW. The rest are shapes of no particular size."""
    import yaml

    folder = _folder("turbine_models")
    for path in folder.glob("specs/*/*.yaml"):
        about = yaml.safe_load(path.read_text(encoding="utf-8")) or {}
        if not all(map(about.get, ("power_curve_file", "rated_power", "rotor_diameter"))):
            continue
        rows = _rows(folder / "data" / about["power_curve_file"])
        if points := [(float(row[_SPEED]), float(row[_POWER])) for row in rows if row.get(_POWER)]:
            size = float(about["rated_power"]), float(about["rotor_diameter"])
            turbine = _turbine(_name_in(path.stem), *size, points)
            yield Listed(
                path.stem, turbine, "turbine-models", about.get("origin") == "reference model"
            )
