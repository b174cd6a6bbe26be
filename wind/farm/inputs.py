from collections.abc import Iterator
from typing import Literal

from appraisal.arrays import KW_PER_MW
from appraisal.inputs import MONEY, Inputs, choice, integer, number, percent, reference, table
from appraisal.problems import Problem
from appraisal.text import msg, verbatim
from wind.inputs import COUNT, WindPlant
from wind.site.inputs import height
from wind.turbines.catalogue import Options
from wind.turbines.inputs import CATALOGUE_TURBINE, HUB_HEIGHT, OWN_CURVE, CurveInputs

USUAL_WAKE_LOSS = 0.08
EXCEEDANCES = {"p50": 0.5, "p75": 0.75, "p90": 0.9}


class FarmInputs(WindPlant):
    leading = ("site", "count", "cost_per_kw", "upkeep_per_kw_year")

    type: Literal["wind_farm"] = "wind_farm"
    count: int = integer(COUNT, ge=1, le=5000)
    upkeep_per_kw_year: float = number(
        msg("Fixed O&M"),
        f"{MONEY}/kW·year",
        le=1e9,
        vary=True,
        help=msg(
            "This and the investment enter the cash flow by themselves: do not repeat them under "
            "“Costs”."
        ),
    )
    upkeep_per_mwh: float = number(
        msg("Variable O&M"), f"{MONEY}/MWh", le=1e9, default=0.0, advanced=True, vary=True
    )
    wake_loss: float | None = percent(
        msg("Wake losses"),
        le=0.5,
        default=None,
        advanced=True,
        vary=True,
        help=msg("Empty: none for a single turbine, and otherwise 8%, our own round figure."),
    )
    uncertainty: float = percent(
        msg("Uncertainty of the yearly energy"),
        le=0.5,
        default=0.12,
        help=msg(
            "One standard deviation, which gives P75 and P90. 12% is our own round figure for a "
            "year of measurements."
        ),
    )
    appraised_on: str = choice(
        msg("Energy used in the cash flow"),
        {key: verbatim(key.upper()) for key in EXCEEDANCES},
        default="p50",
        advanced=True,
        help=msg("P50 is the expected energy. P90 is exceeded with a probability of 90%."),
    )


class Candidate(Inputs):
    model: str | None = choice(CATALOGUE_TURBINE, Options(), default=None)
    curve: CurveInputs | None = reference(OWN_CURVE, "power_curve", default=None)
    hub_height_m: float | None = height(HUB_HEIGHT, default=None)
    cost_per_kw: float | None = number(msg("Installed cost"), f"{MONEY}/kW", le=1e9, default=None)

    def problems(self) -> Iterator[Problem]:
        if bool(self.model) == bool(self.curve):
            message = msg("Choose a turbine from the catalogue or a curve of your own, not both.")
            yield Problem(message, ("model",), "inconsistent")


class VariantsInputs(Inputs):
    type: Literal["wind_farm_variants"] = "wind_farm_variants"
    target_mw: float | None = number(
        msg("Target size"),
        "MW",
        gt=0,
        le=5000,
        default=None,
        help=msg("Each variant has as many turbines as fit in it. Empty: the scenario's size."),
    )
    candidates: list[Candidate] = table(
        msg("Turbines to compare"),
        max_rows=20,
        default=[],
        help=msg(
            "With no rows, the catalogue's best of a similar size are compared. An empty height or "
            "cost is the scenario's, and costs are in its farm's currency."
        ),
    )

    def target_kw(self, farm: FarmInputs) -> float:
        own_kw = farm.count * farm.turbine.turbine.rated_kw
        return self.target_mw * KW_PER_MW if self.target_mw else own_kw
