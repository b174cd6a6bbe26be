"""A result is data. Pages, the API and the command line all render this one structure."""

from appraisal.results.charts import Chart, Marks
from appraisal.results.structure import (
    Column,
    Figure,
    Proposal,
    Result,
    Section,
    Step,
    Table,
    Verdict,
)

__all__ = [
    "Chart",
    "Column",
    "Figure",
    "Marks",
    "Proposal",
    "Result",
    "Section",
    "Step",
    "Table",
    "Verdict",
]
