"""Where a series was measured, as far as its header and the lines above it say."""

import re

from appraisal.series.layout.frame import Column
from appraisal.text.folding import fold

_FOOT_M = 0.3048
_HEIGHT = re.compile(r"(\d{1,3}(?:\.\d{1,2})?)[ _-]?(?:[mM](?![/a-z\d³²])|[Mm]et(?:er|re|ro)s\b)")
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_REMARK = r"(?: ?[(\[](?P<remark>[^)\]]*)[)\]])?"
_ANGLE = (
    rf"{_REMARK}[ :=]*(?P<before>[nsewo]\b)?[ :=]*(?P<degrees>{_NUMBER})"
    rf"(?: ?[°o] ?(?:(?P<minutes>{_NUMBER}) ?['′] ?(?:(?P<seconds>{_NUMBER}) ?['\"′]+)?)?)?"
    r" ?(?P<after>(?:[nsewo]|sur|south|oeste|west)\b)?"
)
_ANGLES = {
    "latitude": (re.compile(rf"\b(?:latitude?|lat)\b\.?{_ANGLE}"), 90),
    "longitude": (re.compile(rf"\b(?:longitude?|long?)\b\.?{_ANGLE}"), 180),
}
_ALTITUDE = re.compile(
    rf"\b(?:altitude?|elevation|elevacion)\b{_REMARK}(?:[ :=]*|[^=]*= ?)"
    rf"(?P<number>{_NUMBER}) ?(?P<unit>ft|feet|pies)?"
)
_UTC_OFFSET = re.compile(
    rf"^\W*(?:time ?zone|huso horario|zona horaria|utc.offset(?P<seconds>.seconds)?)"
    rf"[ :=]*(?:utc|gmt)? ?(?P<number>{_NUMBER})(?::(?P<minutes>\d\d))?$"
)
_IRRADIANCE_OFFSET = re.compile(rf"irradiance time offset \(h\)[ :]*(?P<number>{_NUMBER})")


def height_m(column: Column) -> float | None:
    found = _HEIGHT.search(f"{column.title} {column.legend}")
    return float(found[1]) if found else None


def stated_site(notes: list[str]) -> dict[str, float]:
    site: dict[str, float] = {}
    for note in map(fold, notes):
        site = _stated_in(note) | site
    return site


def _stated_in(note: str) -> dict[str, float]:
    site = {}
    for name, (pattern, largest) in _ANGLES.items():
        if (found := pattern.search(note)) and abs(degrees := _degrees(found)) <= largest:
            site[name] = degrees
    if (found := _ALTITUDE.search(note)) and -450 < (altitude := _altitude_m(found)) < 7_000:
        site["altitude_m"] = altitude
    if (found := _UTC_OFFSET.search(note)) and abs(hours := _offset_hours(found)) <= 14:
        site["utc_offset_hours"] = hours
    if (found := _IRRADIANCE_OFFSET.search(note)) and abs(hours := _number(found["number"])) <= 1:
        site["irradiance_offset_hours"] = hours
    return site


def _number(written: str | None) -> float:
    return float((written or "0").replace(",", "."))


def _degrees(found: re.Match[str]) -> float:
    size = abs(_number(found["degrees"]))
    size += _number(found["minutes"]) / 60 + _number(found["seconds"]) / 3600
    hemisphere = found["before"] or found["after"] or ""
    return -size if found["degrees"].startswith("-") or hemisphere[:1] in ("s", "w", "o") else size


def _altitude_m(found: re.Match[str]) -> float:
    if re.fullmatch(r"[1-6][.,]\d{3}", found["number"]):  # Metres, or thousands of them?
        return float("nan")
    in_feet = found["unit"] or found["remark"] in ("ft", "feet")
    return _number(found["number"]) * (_FOOT_M if in_feet else 1)


def _offset_hours(found: re.Match[str]) -> float:
    hours = _number(found["number"]) / (3600 if found["seconds"] else 1)
    return hours + _number(found["minutes"]) / (-60 if hours < 0 else 60)
