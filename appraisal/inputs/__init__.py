"""An input is declared once. Validation, forms, schemas, diffs and draws derive from that."""

from appraisal.inputs.base import Inputs
from appraisal.inputs.declare import (
    choice,
    currency,
    day,
    flag,
    group,
    integer,
    number,
    paragraph,
    percent,
    pick,
    reference,
    row_key,
    table,
    text,
)
from appraisal.inputs.spec import MONEY

__all__ = [
    "MONEY",
    "Inputs",
    "choice",
    "currency",
    "day",
    "flag",
    "group",
    "integer",
    "number",
    "paragraph",
    "percent",
    "pick",
    "reference",
    "row_key",
    "table",
    "text",
]
