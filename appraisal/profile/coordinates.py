"""Latitude and longitude, in decimal degrees or in degrees, minutes and seconds."""

import re
from typing import Literal

from appraisal.problems import InputError
from appraisal.text import msg

Axis = Literal["latitude", "longitude"]

_HEMISPHERES = {"latitude": {"N": 1, "S": -1}, "longitude": {"E": 1, "W": -1, "O": -1}}
_LIMITS = {"latitude": 90, "longitude": 180}
_PART = r"([0-9]{1,3}(?:[.,][0-9]{1,15})?)"
_MARKS = str.maketrans({"−": "-", "–": "-", **dict.fromkeys("°º˚'′’´\"″”:", " ")})
_SPELLED_OUT = re.compile("NORTE|NORTH|SUR|SOUTH|OESTE|ESTE|EAST|WEST")
_ANGLE = re.compile(rf"([A-Z]?) ?([+-]?) ?{_PART}(?: {_PART})?(?: {_PART})? ?([A-Z]?)")


def degrees(typed: str, axis: Axis) -> float:
    """North and east are positive. West may be W or, in Spanish, O."""
    initials = _SPELLED_OUT.sub(lambda word: word[0][0], typed.translate(_MARKS).upper())
    match = _ANGLE.fullmatch(" ".join(initials.split()))
    if not match:
        raise InputError(
            msg(
                "Enter decimal degrees, such as -86.2514, or degrees, minutes and seconds, such as "
                "86° 15' 5\" W."
            )
        )
    before, sign, *written, after = match.groups("")
    letter, hemispheres = before + after, _HEMISPHERES[axis]
    if letter and (letter not in hemispheres or sign):
        raise InputError(
            msg(
                "Give either a sign or one of the letters {letters}.",
                letters=", ".join(hemispheres),
            )
        )
    parts = [float(part.replace(",", ".")) for part in written if part]
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        raise InputError(
            msg("Minutes and seconds must be under 60, and only the last part may have decimals.")
        )
    angle = sum(part / 60**place for place, part in enumerate(parts))
    if angle > _LIMITS[axis]:
        raise InputError(msg("Must be within {limit} degrees.", limit=_LIMITS[axis]))
    return float(angle * (-1 if sign == "-" else hemispheres.get(letter, 1)))
