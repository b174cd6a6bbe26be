from appraisal.analyses.models import CalculatorRegister
from appraisal.energy_cost.inputs import EnergyCostInputs
from appraisal.text import msg


class EnergyCostRegister(CalculatorRegister):
    inputs = EnergyCostInputs
    register_key = "energy_cost"
    route = "energy-cost"
    new_title = msg("New comparison of sources")

    @property
    def source_names(self) -> list[str]:
        return [row["name"] for row in self.data.get("plants", ()) if row.get("name")]
