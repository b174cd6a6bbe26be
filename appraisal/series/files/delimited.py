"""Delimited text to a grid: which separator, and the cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from appraisal.problems import InputError
from appraisal.series.cells.dates import cell_kind
from appraisal.series.cells.numerals import is_number
from appraisal.series.files.spaced import split_on_spaces
from appraisal.series.grid import Grid, one_row_per_line
from appraisal.series.limits import MAX_COLUMNS, check_extent
from appraisal.text import msg

_SAMPLE_CHARACTERS = 60_000
_SAMPLE_LINES = 150
_QUOTED_CELL = re.compile(r'(?<![^\t;|, ])"[^"]*"')
_MARKUP = re.compile(
    r'\s*(<(!doctype|html|\?xml|table)|mime-version:|\{\s*"|\[\s*[{\[])', re.IGNORECASE
)


def split_text(text: str) -> Grid:
    if _MARKUP.match(text):
        raise InputError(
            msg("The file is a web page, XML or JSON. Download it, or save it, as CSV or xlsx.")
        )
    if not text.strip():
        raise InputError(msg("The file is empty."))
    text = text.rstrip("\n")
    line_count = text.count("\n") + 1
    check_extent(line_count, 1)
    sample = _sample(text)
    separator = _separator(sample)
    if separator == " ":
        return split_on_spaces(text, line_count, _data_lines(sample))
    if not separator:
        return _single_column(text, sample)
    # One spare column, to show any row with more cells than the sample has.
    width = 1 + max(len(_split(line, separator)) for line in sample)
    return one_row_per_line(text, separator, line_count, width) or _row_by_row(text, separator)


def _single_column(text: str, sample: list[str]) -> Grid:
    cells = [_split(line, "\x00")[0] for line in text.split("\n")]
    # A spreadsheet that opened the file with the wrong separator saves each line in quotes.
    if all(
        re.fullmatch(r'"[^"]+[,;][^"]+"', line) and not is_number(line[1:-1]) for line in sample
    ):
        return split_text("\n".join(cells).replace('"', ""))
    return Grid.of([[cell] for cell in cells])


def _sample(text: str) -> list[str]:
    """Filled lines from the top and, in a long file, from the middle."""
    top = text[:_SAMPLE_CHARACTERS].split("\n")
    if len(text) <= _SAMPLE_CHARACTERS:
        return [line for line in top if line.strip()][: 4 * _SAMPLE_LINES]
    middle = text[len(text) // 2 :][:_SAMPLE_CHARACTERS].split("\n")[1:-1]
    lines = (top[:-1] or top)[:_SAMPLE_LINES] + middle[:_SAMPLE_LINES]
    return [line for line in lines if line.strip()]


def _data_lines(sample: list[str]) -> list[str]:
    """Titles and comments say little about the separator."""
    lines = [line for line in sample if not line.startswith("#")] or sample
    mostly_digits = [
        line for line in lines if len(re.findall(r"\d", line)) > len(re.findall("[a-z]", line))
    ]
    with_digits = [line for line in lines if re.search(r"\d", line)]
    return mostly_digits if len(mostly_digits) >= max(2, len(lines) / 8) else with_digits or lines


def _separator(sample: list[str]) -> str:
    if sample and (declared := re.fullmatch(r'"?sep=([^"])"?', sample[0])):
        return declared[1]
    lines = _data_lines(sample)
    present = [s for s in "\t;|," if _splits_most(lines, s)]
    if not present and len(lines) < 5:  # So few rows that a title with a figure outweighs them.
        present = [s for s in "\t;|" if _splits_most(sample, s)]
    if "," in present and _commas_are_in_numbers(sample, lines):
        present.remove(",")
    if present:
        return max(present, key=lambda separator: _fitness(lines, separator))
    return " " if _has_spaced_columns(lines) else ""


def _splits_most(lines: list[str], separator: str) -> bool:
    return 2 * sum(separator in _QUOTED_CELL.sub("", line) for line in lines) > len(lines)


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(separator, MAX_COLUMNS + 1)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def _fitness(lines: list[str], separator: str) -> float:
    """High where rows are equally long and their cells are whole numbers and dates."""
    rows = [_split(line, separator) for line in lines]
    equally_long = Counter(map(len, rows)).most_common(1)[0][1] / len(rows)
    cells = [cell for row in rows for cell in row]
    hiding_another = sum(bool(re.search(r"[\t;|]", cell)) for cell in cells) / len(rows)
    readable = sum(len(cell) for cell in cells if cell_kind(cell) != "text") / sum(map(len, lines))
    return equally_long + readable - min(hiding_another, 1) / 2


def _commas_are_in_numbers(sample: list[str], lines: list[str]) -> bool:
    """As in a single column of `1,5`, `2,25`, unless a header such as `a,b` says otherwise."""
    if not all(is_number(word) for line in lines for word in _split(line, " ") if "," in word):
        return False
    if _counts_up([line.partition(",")[0] for line in lines]):
        return False
    above = sample[: sample.index(lines[0])]
    return not above or len(_split(above[-1], ",")) == 1 or above[-1].count(", ") == 1


def _counts_up(cells: list[str]) -> bool:
    """As hours, years or days do in the first of two columns of whole numbers."""
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 15]
    return sum(b - a == 1 for a, b in pairwise(numbers)) > max(0.8 * len(cells), 3)


def _has_spaced_columns(lines: list[str]) -> bool:
    rows = [list(filter(None, _split(line, " "))) for line in lines]
    if all(is_number(line) or len(row) < 2 for line, row in zip(lines, rows, strict=True)):
        # `1 200` is two cells if every line is like it; `1 200,5` is one number.
        return {len(row) > 1 for row in rows} == {True} and not any("," in line for line in lines)
    with_values = sum(len(row) > 1 and set(map(cell_kind, row)) != {"text"} for row in rows)
    return 2 * with_values > len(rows)


def _row_by_row(text: str, separator: str) -> Grid:
    lines = text.split("\n")
    try:
        starts, rows = zip(*_records(lines, separator), strict=True)
    except csv.Error:  # A quote that never closes must not swallow the rows below it.
        return Grid.of([_split(line, separator) for line in lines], separator=separator)
    return Grid.of(rows, starts, separator)


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    ended = (f"{line}\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
    start = 1
    for row in reader:
        if reader.line_num - start > 20:
            raise csv.Error("Two stray quotes, rather than one cell")
        yield start, row
        start = reader.line_num + 1
