"""The units that series come in, and how a header or a comment spells them."""

import re
from dataclasses import dataclass

import numpy as np

from appraisal.series.timeseries import Floats, SeriesKind
from appraisal.text.folding import fold

_RAISED_DIGITS = str.maketrans("23", "²³")


@dataclass(frozen=True)
class Unit:
    name: str
    kind: SeriesKind
    spelling: str
    factor: float = 1.0  # To the kind's standard unit; a solar series keeps its own.
    per_step: bool = False  # An amount for each step, rather than a rate.
    kept_as: str = ""  # For a solar unit that is converted after all.

    @property
    def printed(self) -> str:
        """`m³/s`. The name, `m3/s`, is what is stored."""
        return self.name.translate(_RAISED_DIGITS)

    def to_standard(self, values: Floats, hours: Floats | float = 1.0) -> Floats:
        return np.asarray(values * self.factor / (hours if self.per_step else 1.0))


_PER = r"[.·⋅*]? ?(?:/|per|por)? ?"
_SECOND = rf"{_PER}(?:s|sec|seg|second|segundo)"
_HOUR = rf"{_PER}(?:h|hr|hour|hora)"
_DAY = rf"[-. *]?{_PER}(?:d|day|dia)"
_AREA = rf"{_PER}(?:m ?-?2|m\*m|sq ?m)"
_MONTH = r"(?: ?/ ?(?:mes|month|mo))?"
_WH = r"(?:w[-. *]?(?:h|hr)|watt[- ]?hours?|(?:watts?|vatios?)[- ]horas?)"
_KWH, _MWH, _GWH = (f"{prefix}{_WH}" for prefix in ("k(?:ilo)?", "m(?:ega)?", "g(?:iga)?"))
_THOUSAND = r"(?:miles de|milhares de|mil|thousands?(?: of)?)"
_MILLION = r"(?:millones de|milhoes de|millions?(?: of)?)"
_CALORIES = rf"(?:cal{_PER}cm ?-?2|langleys?)"
_METRES = r"(?:mts?|met(?:er|re|ro)s?)"
_CUBIC_METRES = r"(?:m ?3|mts3|cubic met(?:er|re)s?|metros cubicos)"
_LITRES = r"(?:l|lts?|lit(?:ro|er|re)s?)(?!s)"
_CUBIC_HECTOMETRES = r"(?:hm ?3|mm3|mmc|mcm)"  # Mm3 is a million, as hydrologists write it.

# Where one spelling is part of another, the longer comes first.
UNITS = (
    Unit("m3/s", "flow", rf"{_CUBIC_METRES}{_SECOND}|cumecs?|mcs|cms"),
    Unit("l/s", "flow", rf"{_LITRES}{_SECOND}|lps", 1e-3),
    Unit(
        "ft3/s",
        "flow",
        rf"(?:ft3|pies?3|cubic f(?:ee|oo)t|pies cubicos){_SECOND}|cfs",
        0.028316846592,
    ),
    Unit("kcfs", "flow", "kcfs", 28.316846592),
    Unit("l/min", "flow", f"{_LITRES} ?(?:/|per|por) ?min(?:ut[eo])?|lpm", 1e-3 / 60),
    Unit("m3/min", "flow", f"{_CUBIC_METRES} ?(?:/|per|por) ?min(?:ut[eo])?", 1 / 60),
    Unit("m3/h", "flow", _CUBIC_METRES + _HOUR, 1 / 3600),
    Unit("m3/day", "flow", _CUBIC_METRES + _DAY, 1 / 86_400),
    Unit("ML/day", "flow", f"ml{_DAY}", 1e3 / 86_400),
    Unit("hm3/day", "flow", _CUBIC_HECTOMETRES + _DAY, 1e6 / 86_400),
    Unit(
        "hm3",
        "flow",
        f"(?:{_CUBIC_HECTOMETRES}|{_MILLION} {_CUBIC_METRES}){_MONTH}",
        1e6 / 3600,
        per_step=True,
    ),
    Unit(
        "1000 m3",
        "flow",
        rf"(?:{_THOUSAND}|1000) {_CUBIC_METRES}|dam3|megalit(?:re|er|ro)s?|(?<=[(\[])ml(?=[)\]])",
        1e3 / 3600,
        per_step=True,
    ),
    Unit(
        "acre-ft",
        "flow",
        r"ac(?:re)?[- ]?f(?:ee|oo)?t|(?<=[(\[])af(?=[)\]])",
        43_560 * 0.3048**3 / 3600,
        per_step=True,
    ),
    Unit("m3", "flow", _CUBIC_METRES, 1 / 3600, per_step=True),
    Unit("m/s", "wind", rf"m ?/ ?s|(?<!\d)m{_SECOND}|{_METRES}(?!s){_SECOND}|mps"),
    Unit("km/h", "wind", rf"(?:km|kilomet(?:er|re|ro)s?){_HOUR}|kph", 1 / 3.6),
    Unit("knots", "wind", r"knots?|kts?|kn|s?knt|nudos?|(?<=[(\[])nos(?=[)\]])", 1852 / 3600),
    Unit("mph", "wind", rf"mph|(?:mi|miles|millas){_HOUR}", 0.44704),
    Unit("0.1 m/s", "wind", "(?!)", 0.1),  # Only as an answer: in a file it may be a resolution.
    Unit("cal/cm2/day", "solar", _CALORIES + _DAY, 0.04184, kept_as="MJ/m2/day"),
    Unit("cal/cm2", "solar", _CALORIES, 0.04184, kept_as="MJ/m2"),
    Unit("J/cm2", "solar", f"j{_PER}cm ?-?2", 10, kept_as="kJ/m2"),
    Unit("kWh/m2/day", "solar", f"{_KWH}{_AREA}{_DAY}"),
    Unit("Wh/m2/day", "solar", f"{_WH}{_AREA}{_DAY}"),
    Unit("MJ/m2/day", "solar", f"mj{_AREA}{_DAY}"),
    Unit("kWh/m2", "solar", f"{_KWH}{_AREA}{_MONTH}"),
    Unit("Wh/m2", "solar", f"{_WH}{_AREA}"),
    Unit("W/m2", "solar", f"(?:w|watts?){_AREA}"),
    Unit("kW/m2", "solar", f"kw{_AREA}"),
    Unit("MJ/m2", "solar", f"mj{_AREA}"),
    Unit("kJ/m2", "solar", f"kj{_AREA}"),
    Unit("J/m2", "solar", f"j{_AREA}"),
    Unit("MW", "demand", r"mwh/h|\w*mwmed(?:io)?|mw|megawatts?(?![- ]ho)|megavatios?(?![- ]ho)"),
    Unit("kW", "demand", r"kwh/h|kw|kilowatts?(?![- ]ho)|kilovatios?(?![- ]ho)", 1e-3),
    Unit("GW", "demand", r"gw", 1e3),
    Unit("W", "demand", r"(?<=[(\[])w(?=[)\]])|^w$|watts?(?![- ]ho)", 1e-6),
    Unit("MWh/day", "demand", f"{_MWH}{_DAY}", 1 / 24),
    Unit("kWh/day", "demand", f"{_KWH}{_DAY}", 1e-3 / 24),
    Unit("GWh/day", "demand", f"{_GWH}{_DAY}", 1e3 / 24),
    Unit("MWh", "demand", f"(?:{_MWH}|{_THOUSAND} {_KWH}){_MONTH}", per_step=True),
    Unit("kWh", "demand", f"{_KWH}{_MONTH}", 1e-3, per_step=True),
    Unit("GWh", "demand", f"(?:{_GWH}|{_MILLION} {_KWH}){_MONTH}", 1e3, per_step=True),
    Unit("TWh", "demand", f"t{_WH}{_MONTH}", 1e6, per_step=True),
    Unit("Wh", "demand", _WH, 1e-6, per_step=True),
)
BY_NAME = {unit.name: unit for unit in UNITS}

_SPELLINGS = re.compile(
    r"(?<![a-z/])(?:"
    + "|".join(f"(?P<u{n}>{unit.spelling})" for n, unit in enumerate(UNITS))
    + r")(?![a-z\d/]|[- ]hr?\b)"
)
_UNREAD = r"gpm|mgd|fps|beaufort|bft|hp"
_OTHER_UNITS = re.compile(
    r"mm|cm|m|ft|msnm|%|°[cf]?|o[cf]|[cfk]|deg\w*|grados|graus|celsius|celcius|[hk]?pa|atm|mb|mbar"
    rf"|{_UNREAD}|millibars|volts?|v|a|kv|[km]var?h?|[km]va|p\.?u\.?|dimensionless|\S+ ?/ ?\S+"
)
_OTHER_SUFFIX = re.compile(
    rf"(?<=[ _])(?:mm|cm|[km]var?|p\.?u\.?|(?:[cm]m|ft3?|m3|l|gal|[km]?wh?)/[a-z]+\d?|{_UNREAD})$"
)
_SCALED = re.compile(
    r"(?:(?:(?<=[(\[])|(?<=\b[ie]n )(?=0))(?:x ?)?(?:0[.,]0*1|10+|10\^?\d)(?! m3\b(?!/))"
    rf"|\b(?:{_THOUSAND}|{_MILLION})(?! (?:of )?(?:{_CUBIC_METRES}|{_KWH})(?![/\w]))(?= \S*[^\W\d])"
    r"|decimas de|tenths of) [^)\]]+"
)
_MULTIPLIED = re.compile(r"(?<![a-z])[x×*] ?(?:10+|10\^?-?\d|0[.,]0*1)(?![\d.,]| ?m\b|\w)")
_DATE_FORMAT = re.compile(r"[dmya]+/[dmya]+/[dmya]+")


def units_in(text: str) -> list[Unit]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[kKMG]W)", " ", text).replace("_", " ")
    plain = re.sub(r"\^|\*\*", "", fold(spaced)).replace("−", "-")
    found = (match.lastgroup for match in _SPELLINGS.finditer(plain))
    return list(dict.fromkeys(UNITS[int(group[1:])] for group in found if group))


def other_unit_in(text: str) -> str | None:
    """A unit that none of our series has, in brackets or at the end: `(cm)`, `q_mm`."""
    for inside in re.findall(r"[(\[]([^)\]]*)[)\]]", text):
        plain = re.sub(r"^(in|en|em) ", "", fold(inside))
        if _OTHER_UNITS.fullmatch(plain) and not _DATE_FORMAT.match(plain) and not units_in(plain):
            return str(inside)
    suffix = _OTHER_SUFFIX.search(fold(text))
    return suffix[0] if suffix else None


def scaled_unit_in(text: str) -> str | None:
    """Such as `(0.1 m/s)` or `(1000 cfs)`, which must not pass for the unit itself."""
    plain = fold(text)
    if (found := _SCALED.search(plain)) and units_in(found[0]):
        return found[0]
    if (found := _MULTIPLIED.search(plain)) and (units := units_in(_MULTIPLIED.sub("", plain))):
        return f"{units[0].printed} {found[0]}"
    return None
