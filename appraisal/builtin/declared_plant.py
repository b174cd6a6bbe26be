"""A plant of any technology, whose capacity and output the formulator states."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount
from appraisal.finance.assumptions import shares_problems
from appraisal.finance.costs import escalation
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs import MONEY, Inputs, choice, currency, flag, number, percent, table
from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.plugins.contract import Context, Production, Supply
from appraisal.plugins.load import Profile
from appraisal.plugins.usual_ranges import USUAL_RANGES, UsualRanges
from appraisal.problems import Notice, Problem
from appraisal.profile.typologies import SERVING_CONSUMERS
from appraisal.results import Figure, Section, Step
from appraisal.results.citations import DEFINITION
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT

TECHNOLOGIES = {
    "hydro": msg("Hydroelectric"),
    "wind": msg("Wind"),
    "solar": msg("Solar photovoltaic"),
    "geothermal": msg("Geothermal"),
    "biomass": msg("Biomass"),
    "thermal": msg("Thermal"),
    "other": msg("Other"),
}
_AS_NATURE_GIVES = ("hydro", "wind", "solar")
_RUN_AT_WILL = ("thermal", "biomass", "geothermal")
_NEEDS_ITS_HOURS = {
    "solar": msg(
        "A declared plant would serve the community at night too. Choose the supply “Solar "
        "mini-grid” or “Solar home systems”, which follow the sun hour by hour."
    ),
    "wind": msg(
        "A declared plant would serve the community in calm hours too. Choose the supply “Wind "
        "mini-grid”, which follows the wind hour by hour."
    ),
}


class MonthOfOutput(Inputs):
    month: str = choice(msg("Month"), MONTHS)
    share: float = percent(msg("Share of the year's energy"))


class DeclaredPlantInputs(Inputs):
    type: Literal["declared_plant"] = "declared_plant"
    technology: str = choice(
        msg("Technology"),
        TECHNOLOGIES,
        help=msg(
            "It sets the usual ranges that the inputs are checked against, and whether the plant "
            "follows its resource or runs at will."
        ),
    )
    capacity_mw: float = number(
        msg("Installed capacity"), "MW", gt=0, le=100_000, vary=True, help=msg("1 MW is 1000 kW.")
    )
    output_basis: str = choice(
        msg("Output is given as"),
        {"plant_factor": msg("Plant factor"), "energy": msg("Energy per year")},
        default="plant_factor",
    )
    plant_factor: float | None = percent(
        msg("Plant factor"),
        gt=0,
        vary=True,
        proposed_change=(-0.2, 0.1),
        when=("output_basis", "plant_factor"),
        help=msg(
            "The energy that the plant can give in a year, as a share of running at full power all "
            "year. For a thermal, biomass or geothermal plant, its availability."
        ),
    )
    energy_mwh_per_year: float | None = number(
        msg("Energy per year"),
        "MWh/year",
        gt=0,
        vary=True,
        proposed_change=(-0.2, 0.1),
        when=("output_basis", "energy"),
        help=msg("Net of the plant's own consumption."),
    )
    variable_cost_per_mwh: float = number(
        msg("Variable cost"),
        f"{MONEY}/MWh",
        le=1e9,
        vary=True,
        proposed_change=(-0.2, 0.3),
        help=msg("Fuel and whatever else each MWh costs, without VAT. Enter 0 if there is none."),
    )
    variable_cost_category: str | None = choice(
        msg("Category of the variable cost"),
        CATEGORIES,
        default=None,
        advanced=True,
        help=msg("Decides its social factor. Empty: the cost is taken as already social."),
    )
    escalation: float = escalation(msg("Real escalation of the variable cost"))
    currency: str | None = currency()
    degradation: float = percent(
        msg("Yearly loss of output"),
        le=0.2,
        least_usual=0.0005,
        default=0.0,
        advanced=True,
        vary=True,
        help=msg("From the second year of operation. About 0.5% for solar modules."),
    )

    reservoir: bool = flag(
        msg("It has a reservoir"),
        advanced=True,
        help=msg("Dispatch may then place each month's energy at the dearest hours of that month."),
    )
    monthly_output: list[MonthOfOutput] = table(
        msg("Output by month"),
        12,
        default=[],
        advanced=True,
        help=msg("Empty: the same power all year."),
    )

    @property
    def profile(self) -> Profile | None:
        if not self.monthly_output:
            return None
        shares = np.array(
            [
                next(row.share for row in self.monthly_output if row.month == month)
                for month in MONTHS
            ]
        )
        return Profile(shares / shares.sum() * DAYS_IN_MONTH.sum() / DAYS_IN_MONTH, "month")

    def _monthly_problems(self) -> Iterator[Problem]:
        path = ("monthly_output",)
        if sorted(row.month for row in self.monthly_output) != sorted(MONTHS):
            yield Problem(msg("Give each of the twelve months, once."), path, "inconsistent")
        elif wrong_sum := list(shares_problems([row.share for row in self.monthly_output], path)):
            yield from wrong_sum
        elif self.profile and self.first_year_factor * self.profile.relative.max() > 1 + 1e-9:
            yield Problem(
                msg("In some month this is more than the plant could give, running all the time."),
                path,
                "inconsistent",
            )

    def problems(self) -> Iterator[Problem]:
        if self.monthly_output:
            yield from self._monthly_problems()
        ceiling_mwh = self.capacity_mw * HOURS_PER_YEAR
        if self.first_year_mwh > ceiling_mwh * (1 + 1e-12):
            message = msg(
                "A plant of {capacity} cannot give more than {energy} in a year.",
                capacity=qty(self.capacity_mw, "MW"),
                energy=qty(ceiling_mwh, "MWh"),
            )
            yield Problem(message, ("energy_mwh_per_year",), "inconsistent")

    @property
    def first_year_mwh(self) -> Amount:
        if self.plant_factor is not None:
            return self.capacity_mw * self.plant_factor * HOURS_PER_YEAR
        return 0.0 if self.energy_mwh_per_year is None else self.energy_mwh_per_year

    @property
    def availability(self) -> Amount:
        """A plant that runs at will falls short of full power by its outages, in its best month."""
        if self.technology not in _RUN_AT_WILL:
            return 1.0
        factor = self.first_year_mwh / (self.capacity_mw * HOURS_PER_YEAR)
        return np.minimum(factor * (self.profile.outputs.max() if self.profile else 1.0), 1.0)

    @property
    def first_year_factor(self) -> float:
        return float(self.first_year_mwh / (self.capacity_mw * HOURS_PER_YEAR))


class DeclaredPlant(Supply[DeclaredPlantInputs, Production]):
    label = msg("Declared plant")
    summary = msg("A plant of any technology. You state its capacity, output and variable cost.")
    typologies = (*SERVING_CONSUMERS, "grid_generation", "transmission_capacity")
    usual_for = ("grid_generation",)
    inputs = DeclaredPlantInputs

    def problems(self, inputs: DeclaredPlantInputs, context: Context) -> Iterator[Problem]:
        if context.serves_load and inputs.technology in _NEEDS_ITS_HOURS:
            yield Problem(_NEEDS_ITS_HOURS[inputs.technology], ("technology",), "inconsistent")

    def produce(self, inputs: DeclaredPlantInputs, context: Context) -> Production:
        first_year_mwh = np.minimum(inputs.first_year_mwh, inputs.capacity_mw * HOURS_PER_YEAR)
        return Production(
            capacity_mw=inputs.capacity_mw,
            energy_mwh=first_year_mwh * context.timeline.growth(-inputs.degradation),
            variable_cost_per_mwh=inputs.variable_cost_per_mwh
            * context.exchange_rate(inputs.currency)
            * context.timeline.escalation(inputs.escalation),
            variable_cost_category=inputs.variable_cost_category,
            profile=inputs.profile,
            placeable=inputs.reservoir,
            may_emit=inputs.technology not in _AS_NATURE_GIVES,
            availability=inputs.availability,
        )

    def notices(
        self, inputs: DeclaredPlantInputs, production: Production, context: Context
    ) -> Iterator[Notice]:
        if inputs.technology not in _AS_NATURE_GIVES or inputs.reservoir or context.serves_load:
            return
        if context.outlet_mw is not None and context.outlet_mw < inputs.capacity_mw:
            message = msg(
                "The network carries less than the plant's capacity, and a declared plant has no "
                "hours to show how often it exceeds it. Up to {share} of its energy may be lost, "
                "and the VANBE overstated. Enlarge the network, or use the supply that models this "
                "source.",
                share=qty(1 - context.outlet_mw / inputs.capacity_mw, PERCENT, 0),
            )
            yield Notice(code="network_loss_unknown", message=message)

    def describe(
        self, inputs: DeclaredPlantInputs, production: Production, context: Context
    ) -> Section:
        capacity, factor = qty(inputs.capacity_mw, "MW"), qty(inputs.first_year_factor, PERCENT)
        energy = Figure(
            key="available_energy_mwh",
            label=msg("Energy available in the first year"),
            value=float(inputs.first_year_mwh),
            unit="MWh",
            decimals=0,
        )
        return Section(
            key="supply",
            title=msg("The plant"),
            figures=[
                Figure(
                    key="capacity_mw",
                    label=msg("Installed capacity"),
                    value=capacity.value,
                    unit="MW",
                ),
                Figure(
                    key="plant_factor",
                    label=msg("Plant factor"),
                    value=factor.value,
                    unit=PERCENT,
                    decimals=1,
                ),
                energy,
            ],
            steps=[
                Step(
                    title=energy.label,
                    formula=msg("capacity × plant factor × hours of a year"),
                    numbers=listing([capacity, factor, qty(HOURS_PER_YEAR, "h")], " × "),
                    value=energy.shown,
                    source=DEFINITION,
                )
            ],
        )

    def usual_ranges(self, inputs: DeclaredPlantInputs) -> UsualRanges:
        return USUAL_RANGES[inputs.technology]
