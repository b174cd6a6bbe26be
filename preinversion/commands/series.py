"""`preinversion series`: read a file as an upload would, and print what was understood."""

import argparse
from typing import get_args

from appraisal.problems import InputError
from appraisal.series.choices import Choices, NeedsAnswer
from appraisal.series.limits import MAX_FILE_BYTES
from appraisal.series.timeseries import SeriesKind
from appraisal.text import listing, verbatim
from preinversion.commands.streams import print_json, read_bytes

_KEEP_OR_DROP = ("keep", "drop")

# One flag for each field of `Choices` but `columns`: its help, and its values where they are fixed.
_FLAGS: dict[str, tuple[str, tuple[str, ...] | None]] = {
    "station": ("which of several stations; 'all' adds them up", None),
    "variable": ("which of several variables stacked in one column", None),
    "sheet": ("which sheet of a workbook; 'all' joins them, one after another", None),
    "unit": ("the unit of the readings, such as l/s, knots or kWh", None),
    "dates": (
        "the order of day, month and year",
        ("dmy", "mdy", "ymd", "ydm", "ym", "my", "yd", "count"),
    ),
    "decimal": ("the decimal mark", ("point", "comma")),
    "duplicates": ("of readings with one time: first, last, mean, or the version to prefer", None),
    "step": ("the time step, such as PT10M, PT1H, P1D or P1M", None),
    "encoding": ("the text encoding, such as utf-8 or cp1252", None),
    "negatives": ("what to do with negative values", _KEEP_OR_DROP),
    "zeros": ("what to do with zeros that may mean 'no data'", _KEEP_OR_DROP),
    "spikes": ("what to do with values out of scale", _KEEP_OR_DROP),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="text or a workbook; - is standard input")
    parser.add_argument("--kind", required=True, choices=get_args(SeriesKind))
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        help="the column's name, or its position from 1; repeat it to add several up",
    )
    for name, (summary, values) in _FLAGS.items():
        parser.add_argument(f"--{name}", help=summary, choices=values)


def run(arguments: argparse.Namespace) -> None:
    from appraisal.series.reader import read_series  # Not for --help: it imports pandas.

    answers = {name: getattr(arguments, name) for name in _FLAGS}
    choices = Choices(columns=tuple(arguments.column), **answers)
    content = read_bytes(arguments.file, MAX_FILE_BYTES)
    try:
        reading = read_series(content, arguments.kind, choices)
    except NeedsAnswer as doubt:
        raise _with_flag(doubt) from None
    print_json(reading.summary())


def _with_flag(doubt: NeedsAnswer) -> InputError:
    name = doubt.questions[-1].name
    hint = verbatim(f"Answer with --{'column' if name == 'columns' else name}.")
    return InputError(listing([doubt.problems[0].message, hint], " "))
