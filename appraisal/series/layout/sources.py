"""Which column holds the series, among stages, flags, gusts and identifiers."""

import re
from enum import IntEnum

from appraisal.problems import InputError
from appraisal.series.inquiry import Inquiry, ask, excerpt, matching, quoted
from appraisal.series.layout.frame import Column, Frame
from appraisal.series.layout.matrices import Source, find_matrices
from appraisal.series.layout.time_columns import TimeColumns
from appraisal.series.timeseries import SeriesKind
from appraisal.series.units import other_unit_in, units_in
from appraisal.series.vocabulary import DIRECTION, STATION, VARIABLE, words
from appraisal.text import Text, msg, verbatim
from appraisal.text.folding import fold


class Fit(IntEnum):
    OTHER_QUANTITY = 0
    COUNTER = 1  # A row number or a station's code, by the look of its values.
    RELATED = 2  # A maximum, a deviation or a component of what is sought.
    UNKNOWN = 3
    GENERIC = 4
    NAMED = 5


def _any_of(alternatives: str) -> re.Pattern[str]:
    return re.compile(rf"\b({alternatives})\b")


_NAMES: dict[SeriesKind, re.Pattern[str]] = {
    "flow": _any_of(r"caudal\w*|\w*flows?|discharge|vaz\w+|descargas?|gastos?|aportes?|q|qmd?"),
    "wind": _any_of(r"\w*speed|w?spd|ws|vel\w*|viento|vento|wind|vv|anem\w*|awnd"),
    "solar": _any_of(r"ghi|g h|global\w*|(ir)?radia\w+|shortwave|sw dwn|solar|rad"),
    "demand": _any_of(r"demand\w*|load|carga\w*|consum\w+|potencia|power|energ\w+|ejecutad[oa]"),
}
_GENERIC = _any_of(r"valor(es)?|values?|datos?|media|medio|mean|avg|promedio")
_FORECAST = _any_of(r"forecast\w*|pronostic\w+|programad[oa]|prog|previs\w+")
_RELATED = _any_of(
    r"std|sd|stdev|dev|deviation|desv\w*|sigma|max\w*|min|minim\w+|gusts?|gst|rachas?|rafagas?|rajada"
    r"|dni|dhi|direct[ao]?|direta|beam|diffuse|difusa|diff|gb|gd|clear ?sky|clrsky|etrn?|toa"
    r"|infrared|longwave|inclined|inclinad[ao]|tilted|poa|gti|uncert\w*"
)
_OTHER = _any_of(
    r"altura|nivel|stage|level|cota|escala|height|temp\w*|tmp|t 2 m|rh|chill|run|recorrido"
    r"|hum\w+|umidade|pres\w+|precip\w*|prcp|lluvia|chuva|rain|dew|batt\w*|albedo|clearness"
    r"|lat|latitud\w*|lon|longitud\w*|altitud\w*|elevation|precio|price|cost\w*"
)
_OTHER_SUBJECT = _any_of(
    r"precipita\w+|lluvias?|chuvas?|rainfall|evapora\w+|temperatur\w+|niveles|niveis|water levels?"
    r"|nivel (medio|de agua|del rio)|cotas|brillo solar|sunshine"
)
_BOOKKEEPING = _any_of(
    r"id|cod|codigo|code|cd|ref|record|index|indice|item|flags?|[mqs]flag|status|estado|source"
    r"|sym|symbol|calificador|calidad|quality|qc|grado|consistencia|version"
)
_ONLY_A_KEY = re.compile(r"estacion|estacao|station|site( no)?|n|no|nro")


def fit(description: str, kind: SeriesKind) -> Fit:
    """How well a header, with whatever is said about it, describes a series of this kind."""
    said, units = words(description), units_in(description)
    in_our_unit = any(unit.kind == kind for unit in units)
    if DIRECTION.search(said):
        return Fit.OTHER_QUANTITY
    if not in_our_unit:
        if units or other_unit_in(description) or _OTHER.search(said):
            return Fit.OTHER_QUANTITY
        if _BOOKKEEPING.search(said) or _ONLY_A_KEY.fullmatch(said):
            return Fit.OTHER_QUANTITY
    if _RELATED.search(said):
        return Fit.RELATED
    if _FORECAST.search(said):
        return Fit.UNKNOWN
    if _NAMES[kind].search(said) or (in_our_unit and kind != "demand"):
        return Fit.NAMED
    return Fit.GENERIC if in_our_unit or _GENERIC.search(said) else Fit.UNKNOWN


def column_fit(column: Column, kind: SeriesKind) -> Fit:
    found = fit(f"{column.title} {column.legend}", kind)
    if found in (Fit.UNKNOWN, Fit.GENERIC) and column.group:
        found = fit(f"{column.group} {column.title} {column.legend}", kind)
    if found > fit(column.title, kind) and _is_yes_or_no(column):
        return Fit.COUNTER  # A flag, whose legend names the quantity that it qualifies.
    if found == Fit.UNKNOWN and _is_key_or_counter(column):
        return Fit.OTHER_QUANTITY if STATION.search(column.words) else Fit.COUNTER
    return found


def _is_yes_or_no(column: Column) -> bool:
    return len(column.sample) > 24 and all(re.fullmatch(r"[01]([.,]0+)?", c) for c in column.sample)


def _is_key_or_counter(column: Column) -> bool:
    start = column.sample[:20]
    if len(start) < 3 or not all(cell.isdecimal() and len(cell) < 20 for cell in start):
        return False
    counts_rows = list(map(int, start)) == list(range(int(start[0]), int(start[0]) + len(start)))
    leads = column.index < 2 or bool(STATION.search(column.words))
    return leads and (counts_rows or (len(set(start)) == 1 and len(start[0]) > 3))


def choose_sources(
    frame: Frame, time: TimeColumns, kind: SeriesKind, answers: tuple[str, ...], inquiry: Inquiry
) -> list[Source]:
    sources = {source.name: source for source in find_sources(frame, time)}
    fits = {name: _fit_in(frame, source.columns[0], kind) for name, source in sources.items()}
    best = [name for name in sources if fits[name] == max(fits.values())]
    only_by_elimination = fits[best[0]] == Fit.UNKNOWN and Fit.RELATED in fits.values()
    settled = len(best) == 1 and fits[best[0]] > Fit.OTHER_QUANTITY and not only_by_elimination
    reservation = _reservation(best[0], fits)
    question = ask(
        "columns",
        msg("Column to read (several are added up)"),
        {name: _label(source) for name, source in sources.items()},
        best if settled else [],
        multiple=True,
        assumed=reservation is not None,
    )
    names = [source_named(answer, list(sources.values())) or answer for answer in answers]
    chosen = inquiry.resolve(question, names, _doubt(best, fits))
    if reservation and not answers:
        inquiry.warn("column_assumed", reservation)
    return [sources[name] for name in chosen]


def _fit_in(frame: Frame, column: Column, kind: SeriesKind) -> Fit:
    """A plain `Value` is whatever a line such as `Parameter: stage` says that it is."""
    own = column_fit(column, kind)
    titles = [note for note in frame.notes if ":" in note and VARIABLE.match(words(note))]
    if own in (Fit.UNKNOWN, Fit.GENERIC) and titles and fit(titles[0], kind) < Fit.UNKNOWN:
        return fit(titles[0], kind)
    if own in (Fit.UNKNOWN, Fit.GENERIC) and not units_in(column.title):
        return Fit.OTHER_QUANTITY if _are_about_another(frame.notes, kind) else own
    return own


def _are_about_another(notes: list[str], kind: SeriesKind) -> bool:
    """A table of rain or of stages is laid out just as one of flows is."""
    said = [words(note) for note in notes]
    in_mm = any(re.search(r"^[^:]*\(mm\)$", note) for note in notes)
    names_another = in_mm or any(map(_OTHER_SUBJECT.search, said))
    return names_another and not any(map(_NAMES[kind].search, said))


def _reservation(best: str, fits: dict[str, Fit]) -> Text | None:
    if fits[best] == Fit.RELATED:
        return msg(
            "“{column}” was read, though it seems to be an extreme or a component rather than "
            "the series itself.",
            column=best,
        )
    if _FORECAST.search(words(best)):
        return msg("“{column}” was read, though it seems to be a forecast.", column=best)
    rivals = [name for name in fits if name != best and fits[name] >= Fit.UNKNOWN]
    among_others = any(_OTHER.search(words(name)) or other_unit_in(name) for name in fits)
    if not rivals and fits[best] == Fit.UNKNOWN and among_others:
        return msg("“{column}” was read, since the other columns hold something else.", column=best)
    if not rivals:
        return None
    return msg(
        "“{column}” was read. The file also has {others}.", column=best, others=quoted(rivals)
    )


def find_sources(frame: Frame, time: TimeColumns) -> list[Source]:
    sources = find_matrices(frame, time) or [
        Source([column])
        for column in frame.columns
        if column.kind == "number" and column.index not in time.indices
    ]
    if not sources:
        raise InputError(
            msg(
                "No column holds plain numbers. Line {line} reads “{row}”.",
                line=int(frame.lines[0]),
                row=excerpt(frame.grid.text(frame.start)),
            )
        )
    return sources


def source_named(answer: str, sources: list[Source], *, by_position: bool = True) -> str | None:
    """By its name, its position from 1, or words that only its name has."""
    names = [source.name for source in sources]
    if name := matching(answer, names):
        return name
    positions = [s.name for s in sources if str(s.columns[0].index + 1) == answer and not s.axis]
    sought = set(words(answer).split())
    worded = [name for name in names if sought and sought <= set(words(name).split())]
    found = (
        (positions if by_position else [])
        or worded
        or [n for n in names if fold(n).startswith(f"{fold(answer)}..")]
    )
    return found[0] if len(found) == 1 else None


def _label(source: Source) -> Text:
    column = source.columns[0]
    if not column.header and not source.axis:
        return msg("Column {number}", number=column.index + 1)
    return verbatim(f"{source.name}: {column.legend}" if column.legend else source.name)


def _doubt(best: list[str], fits: dict[str, Fit]) -> Text:
    if fits[best[0]] == Fit.OTHER_QUANTITY:
        return msg("No column seems to hold this kind of series.")
    return msg("Several columns could hold the series.")
