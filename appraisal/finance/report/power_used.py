"""A scenario's cost of power used, read from its cash flow."""

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW
from appraisal.energy_cost.engine import capital_recovery_factor, power_used_cost
from appraisal.energy_cost.wording import POWER_USED, paper
from appraisal.finance.cashflow import CashFlow
from appraisal.results import Figure, Step
from appraisal.text import msg, qty


class PowerUsed:
    """The figure that makes the paper's equation 8 give the levelised cost at market prices.

    For a plant built in a year, with level output and upkeep, that is its equation 7.
    """

    def __init__(self, flow: CashFlow) -> None:
        self.context, costs = flow.context, flow.market_costs
        self.costs = float(flow.present(costs.total))
        self.fuel = float(flow.present(costs.fuel))
        self.energy_kwh = float(flow.present(flow.valuation.delivered_mwh)) * KW_PER_MW
        self.years = self.context.timeline.operating_years
        self.recovery = capital_recovery_factor(self.context.discount_rate, self.years)

    @property
    def figure(self) -> Figure:
        per_kwh = (self.costs - self.fuel) / self.energy_kwh if self.energy_kwh > 0 else None
        return Figure(
            key="power_used_cost_per_kw",
            label=POWER_USED,
            value=None if per_kwh is None else float(power_used_cost(per_kwh, self.recovery)),
            unit=self.context.money("kW"),
            decimals=0,
            note=msg("Per kW delivered on average, at market prices, without fuel"),
        )

    @property
    def step(self) -> Step:
        return Step(
            title=POWER_USED,
            formula=msg(
                "8760 h × present value of the costs less fuel / (capital recovery factor × "
                "present value of the energy delivered). Energy bought, and a variable cost with "
                "no category, count as fuel."
            ),
            numbers=msg(
                "{hours} × ({costs} − {fuel}) / ({recovery} × {energy}); {years} of operation",
                hours=qty(HOURS_PER_YEAR, "h"),
                costs=qty(self.costs, self.context.currency, 0),
                fuel=qty(self.fuel, self.context.currency, 0),
                recovery=qty(self.recovery, decimals=6),
                energy=qty(self.energy_kwh, "kWh", 0),
                years=qty(self.years, "years"),
            ),
            value=self.figure.shown,
            source=msg("Our extension to a yearly cash flow of: {paper}", paper=paper("7, 8")),
        )


def power_used(flow: CashFlow) -> list[PowerUsed]:
    """Empty for a scenario that delivers no energy."""
    return [PowerUsed(flow)] if flow.valuation.delivered_mwh.any() else []
