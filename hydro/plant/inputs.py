from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

from appraisal.inputs import MONEY, Inputs, choice, flag, group, integer, number, percent, table
from appraisal.problems import Problem
from appraisal.text import Text, msg
from hydro.costs.inputs import CostInputs
from hydro.plant.turbines import TURBINES
from hydro.river.flows import FLOW, LARGEST_FLOW
from hydro.river.inputs import RiverInputs


def _efficiency(label: Text, default: float, help: Text) -> Any:
    return percent(label, ge=0.3, default=default, advanced=True, vary=True, help=help)


class EfficiencyPoint(Inputs):
    load: float = percent(
        msg("Share of the unit's flow"), gt=0, aliases=("caudal", "carga", "load", "flow")
    )
    efficiency: float = percent(
        msg("Turbine efficiency"), ge=0.05, aliases=("rendimiento", "eficiencia", "efficiency")
    )


class WaterYear(Inputs):
    year: int = integer(msg("Water year"), ge=1, le=9999, aliases=("año", "year"))


class PlantInputs(Inputs):
    gross_head_m: float = number(
        msg("Gross head"),
        "m",
        gt=0,
        le=2000,
        vary=True,
        help=msg(
            "From the water level at the intake to that where the water returns to the river."
        ),
    )
    design_flow_m3_per_s: float | None = number(
        msg("Design flow"),
        FLOW,
        ge=1e-4,
        le=LARGEST_FLOW,
        default=None,
        vary=True,
        help=msg(
            "The most that the turbines take together. Empty: the usable flow exceeded on 30% of "
            "the days, as a first trial. The sizing study finds the best."
        ),
    )
    turbine: str | None = choice(
        msg("Turbine"),
        {key: turbine.label for key, turbine in TURBINES.items()},
        default=None,
        help=msg("Empty: one that suits the head and the river. The result compares the types."),
    )
    units: int = integer(
        msg("Number of equal units"),
        ge=1,
        le=4,
        default=1,
        help=msg("More units keep running on lower flows."),
    )
    has_reservoir: bool = flag(
        msg("It has a reservoir"), help=msg("Without one, the plant takes the river as it comes.")
    )
    useful_volume_m3: float | None = number(
        msg("Useful volume"),
        "m³",
        gt=0,
        le=1e12,
        vary=True,
        when=("has_reservoir", True),
        help=msg("Between the lowest and highest working levels. 1 hm³ is a million m³."),
    )
    dam_cost: float | None = number(
        msg("Cost of the dam and reservoir"),
        MONEY,
        vary=True,
        when=("has_reservoir", True),
        help=msg(
            "In all, without VAT. It is added to the plant's cost: type 0 if it is already there."
        ),
    )
    steady_flow_m3_per_s: float | None = number(
        msg("Flow to sustain from the reservoir"),
        FLOW,
        gt=0,
        le=LARGEST_FLOW,
        default=None,
        when=("has_reservoir", True),
        help=msg(
            "A lower flow saves water for the dry season; more is turbined only when it would "
            "spill. Empty: the design flow."
        ),
    )
    channel_drop_m: float = number(
        msg("Head lost in the canal and tailrace"),
        "m",
        le=2000,
        default=0.0,
        advanced=True,
        help=msg("The gross head less this is the useful head, from the forebay down."),
    )
    head_loss: float = percent(
        msg("Useful head lost in the penstock"),
        le=0.3,
        default=0.04,
        advanced=True,
        vary=True,
        help=msg("At the design flow. CIRCE's small hydro course takes 4%."),
    )
    head_loss_rule: str = choice(
        msg("That loss at lower flows"),
        {"flat": msg("Stays the same"), "squared": msg("Follows the square of the flow")},
        default="flat",
        advanced=True,
    )
    efficiency_table: list[EfficiencyPoint] = table(
        msg("The maker's efficiency table"),
        max_rows=100,
        default=[],
        advanced=True,
        help=msg(
            "Of one turbine, from its technical minimum up. Empty: the usual curve of its type."
        ),
    )
    gearbox_efficiency: float = _efficiency(
        msg("Gearbox efficiency"),
        1.0,
        msg("100% where there is none; otherwise 98 to 99% (CIRCE)."),
    )
    generator_efficiency: float = _efficiency(
        msg("Generator efficiency"),
        0.96,
        msg("96 to 98% if synchronous, and 90 to 92% if not (CIRCE)."),
    )
    transformer_efficiency: float = _efficiency(
        msg("Transformer efficiency"), 0.99, msg("98 to 99% (CIRCE).")
    )
    availability: float = _efficiency(
        msg("Availability"),
        0.96,
        msg("The time not lost to faults and maintenance. 96% is our own round figure."),
    )
    dry_years: int = integer(
        msg("Dry years at the start"),
        "years",
        le=5,
        default=0,
        advanced=True,
        help=msg(
            "A stress case: the record's driest year repeats in the first years of operation."
        ),
    )
    water_years: list[WaterYear] = table(
        msg("Years of the record, in order"),
        ordered=True,
        default=[],
        advanced=True,
        help=msg(
            "To repeat a Monte Carlo draw or a past drought: a row for each year of operation, "
            "from the first. Years beyond the last row give the mean."
        ),
    )

    @property
    def useful_head_m(self) -> float:
        return self.gross_head_m - self.channel_drop_m

    def problems(self) -> Iterator[Problem]:
        if self.useful_head_m <= 0:
            yield Problem(
                msg("Must be less than the gross head."), ("channel_drop_m",), "inconsistent"
            )
        rows = self.efficiency_table
        for position, (above, row) in enumerate(pairwise(rows), start=1):
            if row.load <= above.load:
                message = msg("Must be greater than in the row above.")
                yield Problem(message, ("efficiency_table", position, "load"), "inconsistent")
        if rows and (rows[0].load == 1 or (self.units > 1 and rows[0].load > 0.5)):
            message = msg(
                "The first row is the technical minimum: below 100%, and at most 50% where units "
                "share the flow."
            )
            yield Problem(message, ("efficiency_table", 0, "load"), "inconsistent")


class SmallHydroInputs(Inputs):
    type: Literal["small_hydro"] = "small_hydro"
    river: RiverInputs = group(msg("River at the site"))
    plant: PlantInputs = group(msg("Head and turbines"))
    costs: CostInputs = group(msg("Cost of the plant"))

    def problems(self) -> Iterator[Problem]:
        if self.plant.has_reservoir and self.river.gauge.basis == "curve":
            message = msg(
                "A reservoir needs flows in their order: a series or monthly means, not a duration "
                "curve."
            )
            yield Problem(message, ("plant", "has_reservoir"), "inconsistent")
        if self.plant.dry_years and self.river.gauge.basis != "series":
            message = msg("Only an uploaded series has a driest year.")
            yield Problem(message, ("plant", "dry_years"), "inconsistent")
