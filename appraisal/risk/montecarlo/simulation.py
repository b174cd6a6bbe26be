"""Appraises a sample a chunk at a time, on the same engines as a single run."""

import math
import time
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.irr_many import ManyRates, internal_rates_of_many
from appraisal.plugins.analyses import Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError, inconsistent
from appraisal.risk.montecarlo.inputs import FEWEST_DRAWS
from appraisal.risk.montecarlo.sample import Sample
from appraisal.risk.variables import CHUNK_BYTES, peak_bytes
from appraisal.scenarios.evaluation import appraise
from appraisal.text import msg, qty

LONGEST_SECONDS = 30 * 60
_CHUNK_SECONDS = 2  # A chunk grows no further: progress and cancelling wait for it.
_FIRST_CHUNK, _LARGEST_CHUNK = 8, 1024
_SAME = 1e-9  # Of the gross flow.


@dataclass(frozen=True)
class Outcomes:
    """A row for each draw."""

    npv: Array
    net: Array  # The yearly flow at social prices.
    financial: dict[str, Array]  # The project's and the owner's NPV, where the scenario has them.

    @cached_property
    def rates(self) -> ManyRates:
        return internal_rates_of_many(self.net)


def simulate(
    sample: Sample,
    store: SeriesStore,
    progress: Progress = lambda fraction: None,
    chunk: int | None = None,
) -> Outcomes:
    """Without a `chunk`, it grows for as long as memory and time allow."""
    largest = chunk or _largest_chunk(sample, store)
    size, done, parts, is_timed = chunk or min(_FIRST_CHUNK, largest), 0, [], False
    while done < len(sample):
        started = time.thread_time()
        parts.append(_appraised(sample, done, size, store))
        seconds, done = time.thread_time() - started, done + size
        if size < largest and seconds < _CHUNK_SECONDS:
            size = min(4 * size, largest)
        elif not is_timed:
            _refuse_if_endless(len(sample), seconds / size)
            is_timed = True
        progress(min(done / len(sample), 1.0))
    outcomes = Outcomes(
        np.concatenate([part.npv for part in parts]),
        np.concatenate([part.net for part in parts]),
        {key: np.concatenate([p.financial[key] for p in parts]) for key in parts[0].financial},
    )
    _check_extremes_alone(sample, outcomes, store)
    return outcomes


def _appraised(sample: Sample, start: int, size: int, store: SeriesStore) -> Outcomes:
    count = min(size, len(sample) - start)
    try:
        appraisal = appraise(sample.scenario_of(slice(start, start + count)), store)
        flow, finances = appraisal.cash_flow, appraisal.finances
        financial = (
            {"project_npv": finances.project_npv, "equity_npv": finances.equity_npv}
            if finances
            else {}
        )
    except InputError as error:
        message = msg(
            "Some draws cannot be calculated. {problem}", problem=error.problems[0].message
        )
        raise inconsistent(message, "ranges") from None
    return Outcomes(
        np.broadcast_to(flow.npv, count),
        np.broadcast_to(flow.net, (count, flow.net.shape[-1])),
        {key: np.broadcast_to(npv, count) for key, npv in financial.items()},
    )


def _largest_chunk(sample: Sample, store: SeriesStore) -> int:
    def trial() -> None:
        _appraised(sample, 0, _FIRST_CHUNK, store)

    fitting = CHUNK_BYTES * _FIRST_CHUNK / max(peak_bytes(trial), 1)
    return min(1 << max(math.floor(math.log2(fitting)), 0), _LARGEST_CHUNK)


def _refuse_if_endless(draws: int, seconds_each: float) -> None:
    if draws * seconds_each <= LONGEST_SECONDS or draws <= FEWEST_DRAWS:
        return
    # With room to spare, so that the number offered is not refused in its turn.
    affordable = max(0.6 * LONGEST_SECONDS / seconds_each, FEWEST_DRAWS)
    step = 10 ** math.floor(math.log10(affordable))
    message = msg(
        "{draws} draws of this scenario would take about {minutes} minutes, and the limit is "
        "{limit}. Ask for {affordable} draws or fewer.",
        draws=qty(draws),
        minutes=qty(draws * seconds_each / 60, decimals=0),
        limit=qty(LONGEST_SECONDS / 60),
        affordable=qty(affordable // step * step),
    )
    raise inconsistent(message, "draws")


def _check_extremes_alone(sample: Sample, outcomes: Outcomes, store: SeriesStore) -> None:
    """An engine makes some choices once for all its draws. A run alone must choose the same."""
    for row in {*sample.values.argmin(axis=0), *sample.values.argmax(axis=0)}:
        alone = _appraised(sample, int(row), 1, store).net[0]
        if np.abs(alone - outcomes.net[row]).max() > _SAME * np.abs(alone).sum():
            message = msg(
                "Within these ranges the design itself changes, as when another type of turbine "
                "is suggested. Set that choice in the scenario, or narrow the ranges."
            )
            raise inconsistent(message, "ranges")
