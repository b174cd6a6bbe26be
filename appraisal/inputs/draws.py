"""Vary inputs: put a column of draws in place of a number."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from appraisal.inputs.base import Inputs
from appraisal.inputs.validation import InputsT
from appraisal.inputs.walk import Entry, entries
from appraisal.problems import Path


def variable_inputs(inputs: Inputs) -> list[Entry]:
    given = entries(type(inputs), inputs.as_document())
    return [entry for entry in given if entry.field.spec.vary and entry.value is not None]


def with_draws(inputs: InputsT, draws: Mapping[Path, ArrayLike]) -> InputsT:
    """A copy for the engines only: it is not validated, so keep the draws inside their ranges."""
    for path, values in draws.items():
        inputs = replaced(inputs, path, np.asarray(values, dtype=np.float64).reshape(-1, 1))
    return inputs


def replaced(holder: Any, path: Path, value: object) -> Any:
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(step, int):
        return [*holder[:step], replaced(holder[step], rest, value), *holder[step + 1 :]]
    return holder.model_copy(update={step: replaced(getattr(holder, step), rest, value)})
