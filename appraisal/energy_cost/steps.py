"""How each figure was calculated, with each source's own numbers."""

from collections.abc import Iterator

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.energy_cost import wording
from appraisal.energy_cost.engine import InstalledKw, capital_recovery_factor
from appraisal.energy_cost.inputs import UTILISATION, EnergyCostInputs
from appraisal.energy_cost.screening import Screened
from appraisal.results import Figure, Step
from appraisal.results.citations import DEFINITION
from appraisal.text import Quantity, Text, listing, msg, qty, verbatim
from appraisal.text.messages import PERCENT

HOURS = qty(HOURS_PER_YEAR, "h")


def _worked(pattern: str, *numbers: Quantity | int) -> Text:
    """Arithmetic, the same in any language, with a number at each `{}`."""
    between = pattern.split("{}")
    pairs = zip(between, [*numbers, ""], strict=True)
    return listing([piece for pair in pairs for piece in pair if piece != ""], "")


def power_used_ceiling_step(inputs: EnergyCostInputs, ceiling: Figure) -> Step:
    recovery = capital_recovery_factor(inputs.discount_rate, inputs.term_years)
    grid = qty(inputs.grid_cost_per_kwh, f"{inputs.currency}/kWh")
    return Step(
        title=ceiling.label,
        formula=msg("8760 h × the grid's cost ÷ capital recovery factor"),
        numbers=_worked("{} × {} ÷ {}", HOURS, grid, qty(recovery, decimals=6)),
        value=ceiling.shown,
        source=wording.paper("1, 9"),
    )


class Working:
    def __init__(self, screened: Screened, money: str) -> None:
        self.screened, self.money = screened, money
        self.recovery = qty(screened.produced.recovery, decimals=6)
        self.utilisation = qty(screened.produced.utilisation, PERCENT, 2)
        self.fuel = self._per_kwh(screened.produced.fuel_per_kwh)

    def _per_kw(self, amount: object) -> Quantity:
        return qty(amount, f"{self.money}/kW", 2)

    def _yearly(self, amount: object) -> Quantity:
        return qty(amount, f"{self.money}/kW·year", 2)

    def _per_kwh(self, amount: object) -> Quantity:
        return qty(amount, f"{self.money}/kWh", 5)

    def _step(
        self, title: Text, formula: Text, numbers: Text, value: Quantity, equations: str = ""
    ) -> Step:
        return Step(
            title=listing([self.screened.name, title], " · "),
            formula=formula,
            numbers=numbers,
            value=value,
            source=wording.paper(equations) if equations else DEFINITION,
        )

    def costs(self) -> Iterator[Step]:
        source, kw, used = self.screened.source, self.screened.produced, self.screened.used
        if source.utilisation is None:
            size = qty(source.energy_gwh, "GWh"), qty(source.capacity_mw, "MW")
            yield self._step(
                UTILISATION,
                msg("yearly energy ÷ (capacity × 8760 h)"),
                _worked("{} ÷ ({} × {})", *size, HOURS),
                self.utilisation,
            )
        yield self._step(
            wording.RECOVERY,
            verbatim("r × (1 + r)^n ÷ ((1 + r)^n − 1)" if kw.rate else "1 ÷ n"),
            _worked("r = {}; n = {}", qty(kw.rate, PERCENT), kw.years),
            self.recovery,
            "1",
        )
        yield self._yearly_cost(msg("Yearly cost without fuel"), kw)
        yield self._step(
            wording.POWER_USED,
            msg("yearly cost without fuel ÷ (capital recovery factor × utilisation)"),
            _worked(
                "{} ÷ ({} × {})", self._yearly(kw.yearly_per_kw), self.recovery, self.utilisation
            ),
            self._per_kw(kw.power_used_per_kw),
            "5, 7",
        )
        burnt = qty(source.fuel_kg_per_kwh or 0, "kg/kWh")
        price = qty(source.fuel_price_per_kg or 0, f"{self.money}/kg")
        power = self._per_kw(kw.power_used_per_kw)
        yield self._step(
            wording.PRODUCED,
            msg("capital recovery factor × cost of power used ÷ 8760 h + fuel burnt × its price"),
            _worked("{} × {} ÷ {} + {} × {}", self.recovery, power, HOURS, burnt, price),
            self._per_kwh(kw.cost_per_kwh),
            "8",
        )
        if used.network_per_kw:
            yield self._yearly_cost(msg("Yearly cost with the network"), used)
        yield self._step(
            wording.USED,
            msg("(yearly cost with the network ÷ (8760 h × utilisation) + fuel) ÷ (1 − losses)"),
            _worked(
                "({} ÷ ({} × {}) + {}) ÷ (1 − {})",
                self._yearly(used.yearly_per_kw),
                HOURS,
                self.utilisation,
                self.fuel,
                qty(source.network_losses, PERCENT),
            ),
            self._per_kwh(used.cost_per_kwh),
            "9",
        )

    def _yearly_cost(self, title: Text, kw: InstalledKw) -> Step:
        invested, residual = self._per_kw(kw.investment_per_kw), self._per_kw(kw.residual_per_kw)
        annuity = self.recovery, invested, residual, qty(kw.rate, PERCENT), residual
        share = qty(self.screened.source.upkeep_share, PERCENT)
        if kw.upkeep_of_investment:
            formula = msg(
                "capital recovery factor × (investment − residual value) + r × residual value + "
                "O&M share × investment"
            )
            numbers = _worked("{} × ({} − {}) + {} × {} + {} × {}", *annuity, share, invested)
        else:
            formula = msg(
                "(capital recovery factor × (investment − residual value) + r × residual value) × "
                "(1 + O&M share)"
            )
            numbers = _worked("({} × ({} − {}) + {} × {}) × (1 + {})", *annuity, share)
        return self._step(title, formula, numbers, self._yearly(kw.yearly_per_kw), "2, 5")

    def against_grid(self, grid: float) -> Iterator[Step]:
        screened, kw = self.screened, self.screened.compared
        margin, yearly = self._yearly(kw.margin_per_kw(grid)), self._yearly(kw.yearly_per_kw)
        losses = qty(1 - kw.efficiency, PERCENT, 2)
        yield self._step(
            msg("Saving at full power"),
            msg("8760 h × (the grid's cost × (1 − losses) − fuel)"),
            _worked("{} × ({} × (1 − {}) − {})", HOURS, self._per_kwh(grid), losses, self.fuel),
            margin,
            "9",
        )
        if screened.ceiling_per_kw is not None:
            yield self._step(
                wording.CEILING,
                msg(
                    "installed cost + (saving at full power × utilisation − yearly cost without "
                    "fuel) ÷ yearly cost of each unit invested, with its O&M"
                ),
                _worked(
                    "{} + ({} × {} − {}) ÷ {}",
                    self._per_kw(kw.plant_per_kw),
                    margin,
                    self.utilisation,
                    yearly,
                    qty(kw.yearly_per_unit_invested, decimals=6),
                ),
                self._per_kw(screened.ceiling_per_kw),
                "5, 9",
            )
        if screened.least_utilisation is not None:
            yield self._step(
                wording.LEAST_UTILISATION,
                msg("yearly cost without fuel ÷ saving at full power"),
                _worked("{} ÷ {}", yearly, margin),
                qty(screened.least_utilisation, PERCENT, 2),
                "5, 9",
            )
