"""Each plant and period, with the parameters in force and what it costs by either method."""

from dataclasses import dataclass

from appraisal.text import msg
from appraisal.text.folding import fold
from hydro.variable_cost import engine
from hydro.variable_cost.inputs import PlantPeriod, VariableCostInputs
from hydro.variable_cost.parameters import DatedCost, UpkeepBand, WaterFee, band_of, in_force

Components = dict[str, float]  # Money per MWh, by a key of COMPONENTS.

COMPONENTS = {
    "water": msg("Water fee"),
    "upkeep": msg("Operation and maintenance"),
    "consumables": msg("Consumables"),
    "auxiliaries": msg("Auxiliary services"),
}


@dataclass(frozen=True)
class Costing:
    row: PlantPeriod
    method: str
    volume_m3: float  # Of the whole plant.
    fee: WaterFee
    generation: DatedCost
    band: UpkeepBand
    legal: DatedCost

    @property
    def components(self) -> Components:
        return self._by(self.method)

    @property
    def total(self) -> float:
        return sum(self.components.values())

    def total_by(self, method: str) -> float | None:
        return None if self.row.lacks(method) else sum(self._by(method).values())

    @property
    def implied_mw(self) -> float | None:
        row = self.row
        if row.net_head_m is None or row.design_flow_m3s is None:
            return None
        return float(engine.implied_power_mw(row.net_head_m, row.design_flow_m3s, row.efficiency))

    @property
    def volume_ratio(self) -> float | None:
        """The volume over the most that could be charged at the design flow."""
        if (flow := self.row.design_flow_m3s) is None:
            return None
        most = engine.chargeable_volume_m3(self.fee.charged_share, flow, self.row.hours)
        return self.volume_m3 / float(most)

    @property
    def plant_factor(self) -> float:
        return self.row.net_mwh / (self.row.capacity_mw * self.row.hours)

    @property
    def measured_own_use(self) -> float:
        return 1 - self.row.net_mwh / self.row.gross_mwh

    def _by(self, method: str) -> Components:
        return self._by_thesis() if method == "thesis" else self._by_regulator()

    def _by_thesis(self) -> Components:
        row, implied_mw = self.row, self.implied_mw
        assert implied_mw is not None, "the inputs' checks ask for head and flow"
        water = engine.water_cost(self.fee.fee_per_m3, self.volume_m3, implied_mw * row.hours)
        own_use = engine.auxiliaries_at_mean_cost(
            row.auxiliary_share, self.generation.cost_per_mwh, row.gross_mwh, row.net_mwh
        )
        return {
            "water": float(water),
            "upkeep": self.band.cost_per_mwh,
            "auxiliaries": float(own_use),
        }

    def _by_regulator(self) -> Components:
        row = self.row
        assert row.consumables_cost is not None, "the inputs' checks ask for it"
        water = float(engine.water_cost(self.fee.fee_per_m3, self.volume_m3, row.gross_mwh))
        consumables = row.consumables_cost / row.gross_mwh
        own_use = engine.auxiliaries_at_own_cost(water + consumables, row.gross_mwh, row.net_mwh)
        return {"water": water, "consumables": consumables, "auxiliaries": float(own_use)}


def costings(inputs: VariableCostInputs) -> list[Costing]:
    return [_costing(row, inputs) for row in inputs.periods]


def _costing(row: PlantPeriod, inputs: VariableCostInputs) -> Costing:
    multiple = row.units if inputs.volume_basis == "unit" and row.units else 1
    return Costing(
        row,
        inputs.method,
        row.volume_m3 * multiple,
        fee=in_force(inputs.parameter("water_fees"), row.start)[0],
        generation=in_force(inputs.parameter("generation_costs"), row.start)[0],
        band=band_of(in_force(inputs.parameter("upkeep_bands"), row.start), row.capacity_mw),
        legal=in_force(inputs.parameter("legal_costs"), row.start)[0],
    )


@dataclass(frozen=True)
class Pooled:
    """Several periods as one, each weighted by its net generation."""

    periods: list[Costing]

    @property
    def name(self) -> str:
        return self.periods[0].row.name

    @property
    def capacity_mw(self) -> float:
        return max(period.row.capacity_mw for period in self.periods)

    @property
    def net_mwh(self) -> float:
        return sum(period.row.net_mwh for period in self.periods)

    @property
    def components(self) -> Components:
        return {
            key: sum(p.components[key] * p.row.net_mwh for p in self.periods) / self.net_mwh
            for key in self.periods[0].components
        }

    @property
    def total(self) -> float:
        return sum(self.components.values())


def by_plant(periods: list[Costing]) -> list[Pooled]:
    """From the smallest plant to the largest."""
    grouped: dict[str, list[Costing]] = {}
    for period in periods:
        grouped.setdefault(fold(period.row.name), []).append(period)
    return sorted(map(Pooled, grouped.values()), key=lambda plant: plant.capacity_mw)
