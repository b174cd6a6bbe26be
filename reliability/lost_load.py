"""The value of a zone's lost load: one figure, or its sectors' unit costs weighted by their use."""

from collections.abc import Iterator
from dataclasses import dataclass

from appraisal.arrays import Amount
from appraisal.inputs import MONEY, Inputs, choice, number, reference, table, text
from appraisal.plugins.contract import Context
from appraisal.problems import Problem
from appraisal.text import msg
from reliability.unit_costs.engine import cost_per_mwh
from reliability.unit_costs.inputs import UnitCostInputs, name_key


class ZoneSector(Inputs):
    name: str = text(msg("Sector"), aliases=("nombre", "name"))
    consumption: float = number(
        msg("Consumption"),
        gt=0,
        aliases=("gwh", "participacion"),
        help=msg("In any one unit: only the proportions count."),
    )
    merged_into: str | None = text(
        msg("Count it as"),
        default=None,
        help=msg("A sector of the set of unit costs. Empty: the one of the same name."),
    )

    @property
    def key(self) -> str:
        return name_key(self.merged_into or self.name)


class LostLoadInputs(Inputs):
    basis: str = choice(
        msg("Given as"),
        {"sectors": msg("Unit costs by sector"), "single": msg("One value for the whole zone")},
        default="sectors",
        quickest="single",
        help=msg("The methodology's way is by sector, from a set of unit costs."),
    )
    value_per_mwh: float | None = number(
        msg("Value of lost load"),
        f"{MONEY}/MWh",
        le=1e9,
        vary=True,
        proposed_change=(-0.3, 0.3),
        when=("basis", "single"),
        help=msg(
            "What users lose for each MWh that is cut off, less what supplying it would cost. The "
            "methodology's example, for Nicaragua in 2010, comes to about 1,865 USD/MWh."
        ),
    )
    unit_costs: UnitCostInputs | None = reference(
        msg("Set of unit costs"), "unit_cost_set", when=("basis", "sectors")
    )
    sectors: list[ZoneSector] = table(
        msg("The zone's consumption by sector"),
        default=[],
        when=("basis", "sectors"),
        help=msg("Empty: the whole country's, which suits only a national blackout."),
    )

    def problems(self) -> Iterator[Problem]:
        if self.basis != "sectors" or not self.unit_costs:
            return
        known = self.unit_costs.sectors
        if not self.sectors and any(sector.consumption_gwh is None for sector in known):
            yield Problem(
                msg("The set does not give every sector's consumption, so give the zone's."),
                ("sectors",),
                "missing",
            )
        for position, row in enumerate(self.sectors):
            if row.key not in (name_key(sector.name) for sector in known):
                message = msg("Choose one of: {options}.", options=", ".join(s.name for s in known))
                yield Problem(message, ("sectors", position, "merged_into"), "inconsistent")


@dataclass(frozen=True)
class SectorShare:
    name: str
    method: str
    share: float
    cost_per_mwh: Amount  # In the project's currency.


@dataclass(frozen=True)
class LostLoad:
    value_per_mwh: Amount
    sectors: list[SectorShare]


def lost_load(inputs: LostLoadInputs, context: Context) -> LostLoad:
    costs = inputs.unit_costs
    if inputs.basis == "single" or costs is None:
        assert inputs.value_per_mwh is not None
        return LostLoad(inputs.value_per_mwh, [])
    uses = [
        sum(row.consumption for row in inputs.sectors if row.key == name_key(sector.name))
        if inputs.sectors
        else sector.consumption_gwh or 0.0
        for sector in costs.sectors
    ]
    rate = context.exchange_rate(costs.currency)
    sectors = [
        SectorShare(sector.name, sector.method, use / sum(uses), cost_per_mwh(sector, costs) * rate)
        for sector, use in zip(costs.sectors, uses, strict=True)
        if use
    ]
    return LostLoad(sum(sector.share * sector.cost_per_mwh for sector in sectors), sectors)
