"""The unit that a table's header states, and how it converts to the one a column expects."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from appraisal.text.folding import fold

# Spellings, then the dimension and the size. Each currency is a dimension of its own.
_TERMS = {
    "w": ("power", 1e-3),
    "kw|kwp|kwe": ("power", 1.0),
    "mw|mwp|mwe": ("power", 1e3),
    "gw": ("power", 1e6),
    "wh": ("energy", 1e-3),
    "kwh": ("energy", 1.0),
    "mwh": ("energy", 1e3),
    "gwh": ("energy", 1e6),
    "twh": ("energy", 1e9),
    "voltios|volts": ("voltage", 1e-3),
    "kv": ("voltage", 1.0),
    "va": ("apparent power", 1e-3),
    "kva": ("apparent power", 1.0),
    "mva": ("apparent power", 1e3),
    "s|seg|sec|segundos|seconds": ("time", 1.0),
    "min|minutos|minutes": ("time", 60.0),
    "h|hr|hrs|horas?|hours?": ("time", 3600.0),
    "dias?|days?": ("time", 86_400.0),
    "mes|meses|months?": ("calendar", 1.0),
    "anos?|years?|yr": ("calendar", 12.0),
    "m|metros|metres|meters": ("length", 1.0),
    "cm": ("length", 1e-2),
    "km|kms|kilometros": ("length", 1e3),
    "ft|feet|pies": ("length", 0.3048),
    "m3": ("volume", 1.0),
    "l|lts?|litros?|litres?|liters?": ("volume", 1e-3),
    "dam3": ("volume", 1e3),
    "hm3|mm3|mmm3|mmc|mcm": ("volume", 1e6),  # Engineers write Mm³ for a million m³.
    "km3": ("volume", 1e9),
    "ft3|pies3": ("volume", 0.3048**3),
    "acft": ("volume", 43_560 * 0.3048**3),
    "g": ("mass", 1e-3),
    "kg|kgco2": ("mass", 1.0),
    "lb": ("mass", 0.45359237),
    "t|ton|tco2|tonnes?|toneladas?": ("mass", 1e3),
    "btu": ("heat", 1055.056e-9),
    "mmbtu": ("heat", 1.055056),
    "gj": ("heat", 1.0),
    "hp": ("horsepower", 1.0),
    "gal": ("gallon", 1.0),
    "bbl": ("barrel", 1.0),
    r"\$": ("money", 1.0),
    r"k\$": ("money", 1e3),
    r"¢|c|ctv|ctvs?|cents?|centavos": ("money", 1e-2),
    r"usd|us\$|u\$s?|\$us|dolares|dollars": ("money usd", 1.0),
    r"cusd|usc|cus\$|us¢": ("money usd", 1e-2),
    r"kusd|kus\$": ("money usd", 1e3),
    r"musd|mmusd|mus\$|mmus\$": ("money usd", 1e6),
    r"nio|c\$|cordobas": ("money nio", 1.0),
    r"eur|€|euros": ("money eur", 1.0),
    r"brl|r\$|reais": ("money brl", 1.0),
    r"cop|clp|mxn|ars|cup|pesos": ("money peso", 1.0),
    r"pen|soles": ("money pen", 1.0),
    r"bob|bs|bolivianos": ("money bob", 1.0),
    r"gtq|quetzales": ("money gtq", 1.0),
    r"hnl|lempiras": ("money hnl", 1.0),
    r"crc|colones": ("money crc", 1.0),
    r"pyg|gs|guaranies": ("money pyg", 1.0),
    r"dop|rd\$": ("money dop", 1.0),
    r"[a-z]+\$": ("money other", 1.0),  # M$ is thousands in Chile, and millions elsewhere.
}
_COMPOUNDS = {"ms": "m s", "mps": "m s", "kmh": "km h", "kph": "km h", "m3s": "m3 s"}
_COMPOUNDS |= {"mcs": "m3 s", "cumecs": "m3 s", "lps": "l s", "cfs": "ft3 s"}
# Units that are written in several words, and the one word that stands for each.
_PHRASES = {
    r"(?<=m)\^3": "3",
    r"\bhect[oó]metros c[uú]bicos\b": "hm3",
    r"\bmetros c[uú]bicos\b|\bcubic met(?:re|er)s\b": "m3",
    r"\bacres?[- ](?:ft|feet|pies?)\b": "acft",
    r"(?:x|\b)(?:10\^3|10³|1e3|1[.,]000(?![.,]?\d))": " mil ",
    r"(?:x|\b)(?:10\^6|10⁶|1e6|1[.,]?000[.,]?000(?![.,]?\d))": " millones ",
}
_SPEEDS_M_S = {"mph": 0.44704, "knots": 1852 / 3600, "kt": 1852 / 3600, "nudos": 1852 / 3600}
_SCALES = {"miles": 1e3, "mil": 1e3, "thousands": 1e3, "millones": 1e6, "millions": 1e6}
_SCALES |= {"thousand": 1e3, "million": 1e6, "milhoes": 1e6, "000": 1e3, "1000": 1e3}
_LINKS = {"de", "of", "en", "in", "em", "por", "per", "al", "co2", "x"}
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_YEAR = re.compile(r"(19|20)\d\d")
_O_AND_M = re.compile(r"(?<![a-z])o ?[&y_ ] ?m(?![a-z])", re.IGNORECASE)  # Its m is no metre.
_LONGEST_UNIT = 100
_WORD = re.compile(r"[\w$€¢%]+")


@dataclass(frozen=True)
class Header:
    name: str  # Folded, without its unit.
    unit: str  # As written; empty where there is none.


@dataclass(frozen=True)
class _Measure:
    dimensions: tuple[str, ...]  # The first is divided by the others.
    sizes: tuple[float, ...]

    @property
    def size(self) -> float:
        return self.sizes[0] / math.prod(self.sizes[1:])


def _shortened(text: str) -> str:
    for phrase, word in _PHRASES.items():
        text = re.sub(phrase, word, text, flags=re.IGNORECASE)
    return text


def _words(text: str) -> list[str]:
    return _WORD.findall(fold(_shortened(text)).replace("_", " "))


def _term(word: str) -> tuple[str, float] | None:
    return next((term for names, term in _TERMS.items() if re.fullmatch(names, word)), None)


def _is_unit_word(word: str) -> bool:
    known = (_COMPOUNDS, _SPEEDS_M_S, _SCALES, ("%", "pct", "pu"))
    return any(word in words for words in known) or _term(word) is not None


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Whether it is a unit and nothing else."""
    words = [w for w in _words(text[:_LONGEST_UNIT]) if w not in _LINKS]
    named = [word for word in words if not _YEAR.fullmatch(word)]
    return bool(named) and all(map(_is_unit_word, named))


def _is_scale(text: str) -> bool:
    words = set(_words(text)) - _LINKS
    return bool(words) and words <= _SCALES.keys()


@lru_cache(maxsize=4096)
def split_header(header: str) -> Header:
    """`Capacidad [MW]` and `capacidad_mw` both give `capacidad` and the unit."""
    header = re.sub(r"(?<=[a-z]{2})(?=[kKMG]W)", " ", header).replace("p.u.", "pu")
    header = _O_AND_M.sub("OM", header)
    stated = [
        inside
        for inside in _BRACKETS.findall(header)
        if "/" in inside or any(map(_is_unit_word, _words(inside)))
    ]
    written = re.findall(_WORD, _shortened(_BRACKETS.sub(" ", header)).replace("_", " "))
    words = [fold(word) for word in written]
    if stated:  # A scale may stand apart from its unit, as in "Volume in thousands (m³)".
        scales = [part for part in (*written, *stated) if _is_scale(part)]
        unit = [part for part in stated if not _is_scale(part)][:1]
        name = " ".join(word for word in words if not _is_scale(word))
        return Header(name, " ".join(map(str.strip, scales + unit)))
    start = len(words)
    while start and (_is_unit_word(words[start - 1]) or words[start - 1] in _LINKS):
        start -= 1
    first_unit = next((n for n in range(start, len(words)) if _is_unit_word(words[n])), None)
    if first_unit is None or words[first_unit:] in (["min"], ["c"], ["g"], ["l"], ["t"]):
        return Header(" ".join(words), "")
    return Header(" ".join(words[:start] or words[:1]), "/".join(written[first_unit:]))


def left_unread(header: str) -> list[str]:
    """What may be a unit besides the one that `split_header` gives: brackets, and stray units."""
    stated = split_header(header)
    strays = [word for word in stated.name.split() if _is_unit_word(word)]
    return [
        part.strip()
        for part in (*_BRACKETS.findall(header), *strays)
        if part.strip(" *-") and not _YEAR.fullmatch(part.strip())
        if not (stated.unit and _words(part) and set(_words(part)) <= set(_words(stated.unit)))
    ]


def _measure(unit: str) -> _Measure:
    words = [w for word in _words(unit[:_LONGEST_UNIT]) for w in _COMPOUNDS.get(word, word).split()]
    if len(words) == 1 and words[0] in _SPEEDS_M_S:
        return _Measure(("length", "time"), (_SPEEDS_M_S[words[0]], 1.0))
    scale, terms = 1.0, list[tuple[str, float]]()
    for position, word in enumerate(words):
        # In USD/1000 kWh the scale divides, so it is left as a term that nothing converts.
        later = {term[0] for term in map(_term, words[position:]) if term} - {"calendar"}
        if word in _SCALES and not (terms and later):
            scale *= _SCALES[word]
        elif word not in _LINKS and not _YEAR.fullmatch(word):
            terms.append(_term(word) or (word, 1.0))
    if len(terms) > 1 and terms[0] == ("money", 1e-2) and terms[1][0].startswith("money"):
        scale, terms = scale * 1e-2, terms[1:]  # "ctv USD/kWh"
    dimensions, sizes = zip(*(terms or [("any", 1.0)]), strict=True)
    return _Measure(dimensions, (scale * sizes[0], *sizes[1:]))


def _without_per_year(measure: _Measure) -> _Measure:
    if len(measure.sizes) > 1 and (measure.dimensions[-1], measure.sizes[-1]) == ("calendar", 12):
        return _Measure(measure.dimensions[:-1], measure.sizes[:-1])
    return measure


def _alike(stated: str, expected: str) -> bool:
    """A bare `$` is whichever currency the column expects."""
    both_money = stated.startswith("money") and expected.startswith("money")
    return stated == expected or (both_money and "money" in (stated, expected))


def scale_of(stated: str) -> float:
    """1,000 for "thousands of homes", and 1 where it names no scale."""
    return math.prod(_SCALES.get(word, 1.0) for word in _words(stated))


def same_quantity(stated: str, expected: str) -> bool:
    """Also true of another currency. A scale alone, as in "thousands", speaks of plain money."""
    have, want = (
        [name.split()[0] for name in _without_per_year(_measure(unit)).dimensions]
        for unit in (stated, expected)
    )
    return have == want or (have, want) == (["any"], ["money"])


@lru_cache(maxsize=4096)
def conversion(stated: str, expected: str) -> float | None:
    """What to multiply by, or None where the two measure different things."""
    have, want = _measure(stated), _measure(expected)
    if have.dimensions == ("any",):  # Only a scale, as in "(miles)".
        may_be_a_length = _words(stated) == ["miles"] and want.dimensions == ("length",)
        return None if may_be_a_length else have.size
    if len(have.sizes) != len(want.sizes):  # Tables often leave "per year" unsaid.
        have, want = _without_per_year(have), _without_per_year(want)
    if len(have.sizes) != len(want.sizes) or not all(map(_alike, have.dimensions, want.dimensions)):
        return None
    return float(f"{have.size / want.size:.15g}")
