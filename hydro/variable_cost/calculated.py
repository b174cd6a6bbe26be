"""A calculation's current result, as the source of costs to be used elsewhere."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

from django.utils import timezone

from appraisal.analyses.documents import own_inputs
from appraisal.analyses.models import Analysis
from appraisal.inputs.validation import validate
from appraisal.problems import Notice
from appraisal.text import msg
from hydro.variable_cost.adoption import Adoption
from hydro.variable_cost.costing import Costing, costings
from hydro.variable_cost.inputs import METHODS, VariableCostInputs
from hydro.variable_cost.models import VariableCostRegister
from hydro.variable_cost.notices import notices

NOT_CURRENT = msg("There is no current result to use. Calculate it first.")


@dataclass(frozen=True)
class Calculated:
    entry: VariableCostRegister
    job: Analysis

    @classmethod
    def current(cls, entry: VariableCostRegister) -> Self | None:
        latest = entry.latest
        if latest.job and latest.is_current and latest.job.stored_result:
            return cls(entry, latest.job)
        return None

    @cached_property
    def inputs(self) -> VariableCostInputs:
        return validate(VariableCostInputs, own_inputs(self.job.inputs))

    @cached_property
    def periods(self) -> list[Costing]:
        return costings(self.inputs)

    def adoption(self, period: Costing) -> Adoption:
        note = msg(
            "Calculation “{name}” of {date}, {plant}. {method}.",
            name=self.entry.name[:150],
            date=str(timezone.localdate(self.job.created_at)),
            plant=period.row.label,
            method=METHODS[period.method],
        )
        return Adoption(period, self.inputs.currency, str(note))

    def doubts(self, period: Costing) -> list[Notice]:
        return list(notices(self.inputs, [period]))
