"""One row's cost, written into a scenario's or a power system's document."""

from collections.abc import Container
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from appraisal.inputs.base import MAX_SOURCE_NOTE_CHARACTERS
from appraisal.text import Locale, msg, qty
from hydro.variable_cost.costing import COMPONENTS, Costing

Document = dict[str, Any]

DECIMALS = 6
DECLARED = "declared_plant"
SUPPLIES = (DECLARED, "small_hydro")
_UPKEEP_DETAILS = ("share_of_investment", "share_of_revenue", "upkeep_euros")


def is_hydro(supply_type: str, scenario: Document) -> bool:
    """Another plant's variable cost is its fuel, which these components must not replace."""
    technology = scenario.get("supply", {}).get("technology", "hydro")
    return supply_type in SUPPLIES and technology == "hydro"


def _noted(part: Document, values: Document, note: str) -> Document:
    notes = dict.fromkeys(values, note[:MAX_SOURCE_NOTE_CHARACTERS])
    return {**part, **values, "sources": {**part.get("sources", {}), **notes}}


@dataclass(frozen=True)
class Adoption:
    costing: Costing
    currency: str
    note: str  # Names the calculation, as the source of whatever is written.

    @property
    def replaces_upkeep(self) -> bool:
        return "upkeep" in self.costing.components

    def other_lines(self, scenario: Document) -> dict[int, Document]:
        """The O&M lines by position, less earlier copies of these components, which always go."""
        ours = {
            COMPONENTS[key].render(Locale(language))
            for key in self.costing.components
            for language in ("es", "en")
        }
        lines = scenario.get("costs", {}).get("operation", [])
        return {n: line for n, line in enumerate(lines) if line.get("name") not in ours}

    def usually_kept(self, scenario: Document) -> list[int]:
        """No O&M figure covers a tax or a fee."""
        return [
            position
            for position, line in self.other_lines(scenario).items()
            if not self.replaces_upkeep or line.get("category") == "transfer"
        ]

    def scenario_needs_rate(self, scenario: Document) -> bool:
        rated = (row.get("of") for row in scenario.get("assumptions", {}).get("exchange_rates", ()))
        return self.currency not in (scenario["currency"], *rated)

    def in_scenario(
        self, scenario: Document, kept: Container[int], category: str, rate: float | None
    ) -> Document:
        """The amounts stay in their own currency, so that they follow the scenario's rate."""
        changed = deepcopy(scenario)
        lines = [line for n, line in self.other_lines(scenario).items() if n in kept]
        lines += [
            self._line(key, category, scenario["currency"]) for key in self.costing.components
        ]
        changed.setdefault("costs", {})["operation"] = lines
        changed["supply"] = self._without_own_costs(changed["supply"])
        if self.scenario_needs_rate(scenario):
            rates = changed.setdefault("assumptions", {}).setdefault("exchange_rates", [])
            rates.append({"amount": 1, "of": self.currency, "worth": rate})
        return changed

    def _without_own_costs(self, supply: Document) -> Document:
        """Turns off the supply's inputs that would charge the same things again."""
        note = str(msg("Now among the scenario's O&M lines. {source}", source=self.note))
        if supply["type"] == DECLARED:
            return _noted(supply, {"variable_cost_per_mwh": 0}, note)
        if not self.replaces_upkeep:
            return supply
        costs = {k: v for k, v in supply.get("costs", {}).items() if k not in _UPKEEP_DETAILS}
        return supply | {"costs": _noted(costs, {"upkeep": "none"}, note)}

    def _line(self, key: str, category: str, project_currency: str) -> Document:
        line: Document = {
            "name": str(COMPONENTS[key]),
            "category": "transfer" if key == "water" else category,
        }
        if self.currency != project_currency:
            line["currency"] = self.currency
        return _noted(
            line, {"amount_per_mwh": round(self.costing.components[key], DECIMALS)}, self.note
        )

    def in_system(
        self, system: Document, position: int | None, with_water: bool, rate: float | None
    ) -> Document:
        """Without a position, the plant is added as a unit with its mean power."""
        row, changed, note = self.costing.row, deepcopy(system), self.note
        cost = self.costing.total
        if not with_water:
            cost -= self.costing.components["water"]
            note = str(msg("Without the water fee. {source}", source=note))
        if rate is not None:
            cost *= rate
            note = str(
                msg(
                    "At {rate} per {currency}. {source}",
                    rate=qty(rate),
                    currency=self.currency,
                    source=note,
                )
            )
        units = changed.setdefault("units", [])
        if position is None:
            mean_mw = round(min(row.capacity_mw, row.net_mwh / row.hours), DECIMALS)
            units.append({"name": row.name, "capacity_mw": mean_mw})
            position = -1
        units[position] = _noted(
            units[position], {"variable_cost_per_mwh": round(cost, DECIMALS)}, note
        )
        return changed
