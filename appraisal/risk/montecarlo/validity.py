"""Each drawn value is valid by itself. This makes sure that they are valid together."""

from itertools import product

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.analyses import Progress
from appraisal.problems import InputError, Path
from appraisal.risk.montecarlo.sample import Sample
from appraisal.risk.variables import is_valid, problems_with
from appraisal.text import listing, msg, qty

_BETWEEN_REPORTS = 500


def check_draws(sample: Sample, progress: Progress) -> None:
    """One impossible draw refuses the study: leaving it out would change the ranges unseen.

    A check across inputs compares sums and products of them, so it fails first at a corner of the
    box that holds the draws. Only where a corner fails is every draw tried.
    """
    if 2 ** len(sample.paths) < len(sample):
        ends = zip(sample.values.min(axis=0), sample.values.max(axis=0), strict=True)
        if _first_invalid(sample, np.array(list(product(*ends))), progress) is None:
            return
    if (draw := _first_invalid(sample, sample.values, progress)) is not None:
        raise _refusal(sample, draw)


def _first_invalid(sample: Sample, rows: Array, progress: Progress) -> dict[Path, float] | None:
    for number, row in enumerate(rows):
        if not number % _BETWEEN_REPORTS:
            progress(number / len(rows))
        draw = dict(zip(sample.paths, row, strict=True))
        if not is_valid(sample.scenario, draw):
            return draw
    return None


def _refusal(sample: Sample, draw: dict[Path, float]) -> InputError:
    for spare in sample.paths:
        rest = {path: value for path, value in draw.items() if path != spare}
        if not is_valid(sample.scenario, rest):
            draw = rest
    culprits = [each.variable for each in sample.uncertain if each.variable.path in draw]
    return InputError(
        msg(
            "The ranges allow draws that cannot happen, such as {values}. {problem} Narrow those "
            "ranges.",
            values=listing(
                (
                    listing([each.label, qty(draw[each.path], each.unit)], " = ")
                    for each in culprits
                ),
                "; ",
            ),
            problem=next(problems_with(sample.scenario, draw)).message,
        )
    )
