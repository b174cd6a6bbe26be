"""Short ways to write the parts of a result."""

from typing import Any

from appraisal.results import Column, Figure, Step
from appraisal.results.citations import snip
from appraisal.text import Text


def figure(
    key: str, label: Text, value: Any, unit: str = "", decimals: int | None = None, **more: Any
) -> Figure:
    number = None if value is None else float(value)
    return Figure(key=key, label=label, value=number, unit=unit, decimals=decimals, **more)


def column(key: str, label: Text, unit: str = "", decimals: int | None = None) -> Column:
    return Column(key=key, label=label, unit=unit, decimals=decimals)


def step(of: Figure, formula: Text, numbers: Text, part: str) -> Step:
    return Step(title=of.label, formula=formula, numbers=numbers, value=of.shown, source=snip(part))
