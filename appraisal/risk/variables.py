"""The inputs of a scenario that may vary, and what the full model gives when they do."""

import math
import threading
import tracemalloc
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array
from appraisal.inputs import MONEY, Inputs
from appraisal.inputs.base import fields_of
from appraisal.inputs.draws import replaced, with_draws
from appraisal.inputs.spec import NUMERIC_KINDS, Spec
from appraisal.inputs.walk import Entry, entries
from appraisal.plugins.contract import SeriesStore, no_series_store
from appraisal.problems import InputError, Path, Problem, inconsistent
from appraisal.scenarios.document import ScenarioInputs, content_hash
from appraisal.scenarios.evaluation import Appraisal, appraise
from appraisal.text import Text, listing, msg, qty, verbatim

WHOLE_INVESTMENT: Path = ("assumptions", "investment_scale")
WHOLE_OPERATION: Path = ("assumptions", "operation_scale")

CHUNK_BYTES = 150e6
LARGEST_CHUNK = 2000
_TRIAL_DRAWS = 8
_NAME_CHARACTERS = 40
_PLAIN = ("assumptions", "prices")  # Their inputs' labels need no more words.
_tracing = threading.Lock()

Measure = Callable[[Appraisal], Array]


@dataclass(frozen=True)
class Variable:
    key: str
    path: Path
    label: Text
    unit: str
    value: float
    lowest: float  # Both ends are themselves valid.
    highest: float

    @property
    def is_financial(self) -> bool:
        """It moves the owner's flows, and never the VANBE."""
        return self.path[0] == "financing"


def variables(scenario: ScenarioInputs) -> list[Variable]:
    document = scenario.as_document()
    given = [
        entry
        for entry in entries(type(scenario), document)
        if entry.field.spec.vary and entry.value is not None and _is_used(scenario, entry.path)
    ]
    places = [_place(scenario, document, entry.path) for entry in given]
    labels = _short_labels([words for _, words in places])
    return [
        Variable(
            key,
            entry.path,
            label,
            entry.field.spec.unit.replace(MONEY, entry.currency),
            float(entry.value),
            *_bounds(scenario, entry),
        )
        for entry, (key, _), label in zip(given, places, labels, strict=True)
    ]


def find(among: list[Variable], key: str, *path: str | int) -> Variable:
    """`path` is that of the study's input that holds the key."""
    for variable in among:
        if variable.key == key:
            return variable
    message = msg(
        "The scenario has no input “{key}” that may vary. It may have been renamed or removed: "
        "choose again.",
        key=key,
    )
    raise inconsistent(message, *path)


def _is_used(scenario: ScenarioInputs, path: Path) -> bool:
    return path != ("prices", "discount_rate") or scenario.assumptions.discount_rate is None


def _holders(scenario: ScenarioInputs, path: Path) -> list[Any]:
    """The scenario, and each group, table and row on the way to an input."""
    holders: list[Any] = [scenario]
    for step in path[:-1]:
        holders.append(holders[-1][step] if isinstance(step, int) else getattr(holders[-1], step))
    return holders


def _specs(inputs: Inputs) -> dict[str, Spec]:
    return {field.name: field.spec for field in fields_of(type(inputs))}


def _bounds(scenario: ScenarioInputs, entry: Entry) -> tuple[float, float]:
    declared = type(_holders(scenario, entry.path)[-1]).model_fields[entry.field.name].metadata
    limit = {
        name: float(getattr(rule, name))
        for rule in declared
        for name in ("ge", "gt", "le", "lt")
        if hasattr(rule, name)
    }
    # An open end is approached only so far that dividing by what is left stays finite.
    margin = 1e-6 * (abs(entry.value) or 1.0)
    lowest = limit["ge"] if "ge" in limit else min(limit["gt"] + margin, entry.value)
    highest = limit["le"] if "le" in limit else max(limit["lt"] - margin, entry.value)
    return lowest, highest


def _place(scenario: ScenarioInputs, data: Any, path: Path) -> tuple[str, list[Text]]:
    """An input's key, and the words for each step to it."""
    keys: list[str] = []
    words: list[Text] = []
    for holder, step in zip(_holders(scenario, path), path, strict=True):
        if isinstance(step, int):
            key, name = _row_identity(holder, data, step)
            if not getattr(holder[step], "name", None):  # "Voltage 24.9 kV" says too little alone.
                name = listing([words.pop(), name], " › ")
        else:
            key, name = step, _specs(holder)[step].label
        keys.append(key)
        words.append(name)
        data = data[step]
    return ".".join(keys), words[-1:] if len(path) == 2 and path[0] in _PLAIN else words


def _row_identity(rows: list[Any], data: list[Any], position: int) -> tuple[str, Text]:
    """Never its position. Rows with the same name, or none, go by their whole content too."""
    key, name = _row_name(rows[position])
    namesakes = [n for n, row in enumerate(rows) if _row_name(row)[0] == key]
    if len(key) > _NAME_CHARACTERS:
        key = f"{key[:_NAME_CHARACTERS]}~{content_hash(key)[:6]}"
    if key and len(namesakes) == 1:
        return key, name
    twins = data[:position].count(data[position])
    number = namesakes.index(position) + 1
    name = listing([name, f"({number})"], " ") if key else msg("row {number}", number=number)
    return f"{key}~{content_hash([data[position], twins])[:8]}", name


def _row_name(row: Any) -> tuple[str, Text]:
    """Its `name`; or else a word that it holds, such as a currency, or a figure such as a year."""
    if name := getattr(row, "name", None):
        return name, verbatim(name)
    fixed = [
        (spec, value)
        for name, spec in _specs(row).items()
        if (value := getattr(row, name)) is not None and not spec.vary
    ]
    for spec, value in fixed:
        if spec.needed and spec.kind in ("text", "choice", "currency"):
            return value, spec.options[value] if spec.kind == "choice" else verbatim(value)
    for spec, value in fixed:
        if spec.kind in NUMERIC_KINDS:
            figure = value if isinstance(value, int) else qty(value, spec.unit)
            return f"{value:g}", listing([spec.label, figure], " ")
    return "", verbatim("")


def _short_labels(places: list[list[Text]]) -> list[Text]:
    """The last two steps of each, or as many more as tell it from the others."""

    def ending(words: list[Text], steps: int) -> tuple[str, ...]:
        return tuple(word.model_dump_json() for word in words[-steps:])

    depths = range(2, max(map(len, places), default=0) + 1)
    seen = {steps: Counter(ending(words, steps) for words in places) for steps in depths}
    return [
        listing(words[-next((n for n in depths if seen[n][ending(words, n)] == 1), 0) :], " › ")
        for words in places
    ]


def problems_with(scenario: ScenarioInputs, changes: Mapping[Path, float]) -> Iterator[Problem]:
    """What the checks across inputs say of values that are each inside their own range."""
    for path, value in changes.items():
        scenario = replaced(scenario, path, float(value))
    checked: set[Path] = set()
    for path in changes:
        for depth, holder in reversed(list(enumerate(_holders(scenario, path)))):
            if not isinstance(holder, list) and path[:depth] not in checked:
                checked.add(path[:depth])
                yield from (problem.under(*path[:depth]) for problem in holder.problems())


def is_valid(scenario: ScenarioInputs, changes: Mapping[Path, float]) -> bool:
    try:
        return next(problems_with(scenario, changes), None) is None
    except InputError:
        return False


def has_npv(scenario: ScenarioInputs, series_store: SeriesStore = no_series_store) -> bool:
    return appraise(scenario, series_store).cash_flow.valuation.effect is None


def worth(appraisal: Appraisal) -> Array:
    """The VANBE; or the equivalent annual cost, where the benefit is not put into money."""
    flow = appraisal.cash_flow
    return flow.equivalent_annual_cost if flow.valuation.effect else flow.npv


def owner_npv(appraisal: Appraisal) -> Array:
    assert appraisal.finances, "only a scenario with a financial evaluation has an owner"
    return appraisal.finances.equity_npv


def measure(
    scenario: ScenarioInputs,
    draws: Mapping[Path, ArrayLike],
    series_store: SeriesStore = no_series_store,
    of: Measure = worth,
    progress: Callable[[float], None] = lambda fraction: None,
    chunk: int | None = None,
) -> Array:
    """One figure for each draw. The draws are not checked: see `is_valid`."""
    columns = {path: np.ravel(np.asarray(draw, dtype=np.float64)) for path, draw in draws.items()}
    count = max(map(len, columns.values()), default=1)
    figures = np.empty(count)

    def fill(start: int, stop: int) -> None:
        part = {path: column[start:stop] for path, column in columns.items()}
        figures[start:stop] = np.ravel(of(appraise(with_draws(scenario, part), series_store)))

    done = 0
    if chunk is None and count > 2 * _TRIAL_DRAWS:
        fill(0, 1)  # Imports and caches are filled once, and say nothing of a draw's size.
        done = _TRIAL_DRAWS
        per_draw = peak_bytes(lambda: fill(0, _TRIAL_DRAWS)) / _TRIAL_DRAWS
        chunk = min(math.ceil(CHUNK_BYTES / max(per_draw, 1.0)), LARGEST_CHUNK)
    chunk = chunk or LARGEST_CHUNK
    for start in range(done, count, chunk):
        fill(start, start + chunk)
        progress(min(start + chunk, count) / count)
    return figures


def peak_bytes(work: Callable[[], None]) -> int:
    """Measured, because an hourly model takes a thousand times the memory of a yearly one."""
    with _tracing:
        was_tracing = tracemalloc.is_tracing()
        tracemalloc.start()
        tracemalloc.reset_peak()
        try:
            before = tracemalloc.get_traced_memory()[0]
            work()
            return tracemalloc.get_traced_memory()[1] - before
        finally:
            if not was_tracing:
                tracemalloc.stop()
