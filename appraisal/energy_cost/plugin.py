from appraisal.energy_cost.inputs import EnergyCostInputs
from appraisal.energy_cost.results import Screening
from appraisal.plugins.analyses import Calculator, Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.results import Result
from appraisal.text import msg


class EnergyCost(Calculator[EnergyCostInputs]):
    label = msg("Cost of energy")
    summary = msg(
        "Compare any sources by what each kWh costs, and find the most that one may cost and still "
        "beat the grid. It needs no project."
    )
    inputs = EnergyCostInputs

    def calculate(
        self, inputs: EnergyCostInputs, series_store: SeriesStore, progress: Progress
    ) -> Result:
        return Screening(inputs).result()
