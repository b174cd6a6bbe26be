from copy import deepcopy
from typing import Self

from appraisal.accounts.models import User
from appraisal.analyses.models import CalculatorRegister
from appraisal.text import msg
from hydro.variable_cost.inputs import VariableCostInputs
from hydro.variable_cost.parameters import PUBLISHED


class VariableCostRegister(CalculatorRegister):
    inputs = VariableCostInputs
    register_key = "hydro_variable_cost"
    route = "hydro:variable-cost"
    new_title = msg("New variable cost calculation")

    @classmethod
    def blank_for(cls, user: User) -> Self:
        """With the published parameters written out, so that they can be read and edited."""
        return cls(institution=user.institution, data=deepcopy(PUBLISHED))

    @property
    def row_count(self) -> int:
        return len(self.data.get("periods", ()))
