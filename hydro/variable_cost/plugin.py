from appraisal.plugins.analyses import Calculator, Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.results import Result
from appraisal.text import msg
from hydro.variable_cost.costing import costings
from hydro.variable_cost.inputs import VariableCostInputs
from hydro.variable_cost.results import result_of


class VariableCost(Calculator[VariableCostInputs]):
    label = msg("Variable cost of hydro plants")
    summary = msg("What each MWh of a running plant costs in water, upkeep and own use.")
    inputs = VariableCostInputs

    def calculate(
        self, inputs: VariableCostInputs, series_store: SeriesStore, progress: Progress
    ) -> Result:
        return result_of(inputs, costings(inputs))
