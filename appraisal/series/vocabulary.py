"""The words that files use, in Spanish, English and Portuguese, without accents or case."""

import re

from appraisal.text.folding import fold

LONGEST_LABEL = 1_000  # Of a longer text, only this much is looked at.

_MONTHS = (
    "enero january janeiro",
    "febrero february fevereiro",
    "marzo march marco",
    "abril april",
    "mayo may maio",
    "junio june junho",
    "julio july julho",
    "agosto august",
    "septiembre setiembre september setembro",
    "octubre october outubro",
    "noviembre november novembro",
    "diciembre december dezembro",
)
_MONTH_NUMBERS = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, start=1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_MISSING = re.compile(
    r"|na|nan|nat|nd|ne|sd|sr|si|nulo|null|none|nil|missing|nodata|sindatos?|semdados?|faltante"
    r"|sininformacion|nodisponible"
)
_CAMEL_CASE = re.compile(r"(?<=[a-zà-ü]{2})(?=[A-Z])")

# Some spellings are what a wrong encoding leaves of "año" and "día".
TIME_PARTS = {
    "year": re.compile(r"anos?|anios?|anno|agno|a[\ufffd ]o|aa o|years?|yr|yy|yyyy|aaaa"),
    "month": re.compile(r"mes|meses|months?|mo|mon|mm"),
    "day": re.compile(r"dias?|d[\ufffd ]a|da a|days?|dy|dd"),
    "day_of_year": re.compile(r"doy|jday|julian( day)?|dia juliano|day year|dia ano"),
    "hour": re.compile(
        r"horas?|hours?|hr|hh|hh 24|he|h|hour ending|hour day|hora dia|hour year"
        r"|hhmm(ss)?|hour minute"
    ),
    "minute": re.compile(r"minutos?|minutes?|min|mi|mn"),
    "period": re.compile(r"(settlement )?(periodos?|periods?|intervalo?)"),
}
# Words that leave a header's meaning as it is: "hora local", "year (UTC)", "día del mes".
FILLERS = re.compile(
    r"\b(de|del|do|of|the|local|utc|gmt|lst|num|numero|number|nu|nro|no|n|hidrologico|water|operacion)\b"
)
DATE = re.compile(
    r"\b(fecha\w*|dates?|datum|data|datetime|time|timestamp|tiempo|instante"
    r"|(yy|aa|yyyy|aaaa)mm\w*|(ddmm|mmdd)(yy|aa)+)\b"
)
STATION = re.compile(
    r"\b(\w*(estacion|estacao|station)(codigo|id)?|stn|site|sitio|posto|gauge|subsistema|zona|zone|region|barra"
    r"|alimentador|feeder)\b"
)
IDENTIFIER = re.compile(r"\b(codigo|cod|code|id|ref|clave|nombre|name|nome|rio|river)\b")
VARIABLE = re.compile(
    r"\b(parameter|param|parametro|variable|variavel|element|elemento|etiqueta)\b"
)
VERSION = re.compile(r"\b(\w*consistencia|version|versao|revision|revisao|aprobacion)\b")
DIRECTION = re.compile(r"\b(w?dir|wd|direction|direccion|direcao|vane)\b")
UNIT = re.compile(r"\b(unidad|unidades|unidade|units?)\b")
TOTAL = re.compile(r"(gran |grand |sub ?)?(total|totales|totais|totals|suma|soma|sum)\b")


def words(text: str) -> str:
    """`VazãoMédia_01` as `vazao media 01`."""
    spaced = fold(_CAMEL_CASE.sub(" ", text[:LONGEST_LABEL]))
    return " ".join(re.findall(r"(?:[^\W\d_]|\ufffd)+|\d+", spaced))


def month_number(name: str) -> int | None:
    return _MONTH_NUMBERS.get(fold(name).rstrip("."))


def means_missing(cell: str) -> bool:
    """Blank, a row of dashes, or a code such as NA or S/D."""
    return bool(_MISSING.fullmatch(re.sub(r"[\W_]", "", fold(cell.strip()[:LONGEST_LABEL]))))


def time_part(header: str) -> str | None:
    """Which part of a date a column with this header holds."""
    bare = " ".join(FILLERS.sub("", words(re.sub(r"[(\[].*", "", header))).split())
    return next((part for part, names in TIME_PARTS.items() if names.fullmatch(bare)), None)
