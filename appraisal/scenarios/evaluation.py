"""The chain from inputs to a result."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from pydantic import ValidationError

from appraisal.builtin.network.engine import behind_network, through_network
from appraisal.builtin.network.results import network_notices, network_section
from appraisal.finance.cashflow import CashFlow, cost_flows
from appraisal.finance.costs import Costs
from appraisal.finance.report.cashflow import cash_flow_section
from appraisal.finance.report.cost_efficiency import CostEfficiency
from appraisal.finance.report.costs import costs_section
from appraisal.finance.report.indicators import Indicators
from appraisal.finance.report.notices import finance_notices
from appraisal.financing.finances import Finances
from appraisal.financing.inputs import Financing
from appraisal.financing.results import FinancialReport
from appraisal.financing.revenue import revenue_as_quoted
from appraisal.inputs import Inputs
from appraisal.inputs.plausibility import assumed_defaults, suspect_rates
from appraisal.inputs.series import SeriesInput
from appraisal.inputs.walk import inputs_of_type
from appraisal.plugins.balance import balance_section, own_supply_section
from appraisal.plugins.contract import Context, Production, SeriesStore, Valuation, no_series_store
from appraisal.problems import InputError, Notice
from appraisal.results import Result, Section
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.screening import life_notices, range_notices
from appraisal.scenarios.unit_slips import price_notices
from appraisal.text import msg


@dataclass(frozen=True)
class Appraisal:
    own: Production  # The supply's, before any complementary network.
    supply_context: Context
    production: Production
    costs: Costs
    cash_flow: CashFlow
    financing: Financing | None

    @cached_property
    def finances(self) -> Finances | None:
        if self.financing is None:
            return None
        flow = self.cash_flow
        revenue = revenue_as_quoted(self.financing, flow.valuation, flow.context.timeline)
        return Finances(self.financing, self.costs, self.production, flow, revenue)


def appraise(scenario: ScenarioInputs, series_store: SeriesStore = no_series_store) -> Appraisal:
    """The numbers alone. Inputs may hold draws, and then so does every array."""
    context = scenario.context(series_store)
    context = replace(context, load=scenario.benefit_plugin.load(scenario.benefit, context))
    network = scenario.network
    supply_context = behind_network(network, context) if network else context
    own = scenario.supply_plugin.produce(scenario.supply, supply_context)
    production = through_network(network, own, context) if network else own
    valuation = scenario.benefit_plugin.value(scenario.benefit, production, context)
    costs = production.costs.joined(valuation.costs).joined(scenario.costs)
    costs = costs.scaled(context.assumptions.investment_scale, context.assumptions.operation_scale)
    social, market = (
        cost_flows(costs, production, valuation, context, social=social) for social in (True, False)
    )
    flow = CashFlow(valuation, social, market, context)
    return Appraisal(own, supply_context, production, costs, flow, scenario.financing)


def evaluate(
    scenario: ScenarioInputs,
    series_store: SeriesStore = no_series_store,
    progress: Callable[[float], None] = lambda fraction: None,
) -> Result:
    with finite_arithmetic():
        appraisal = appraise(scenario, series_store)
        progress(0.6)
        return _result(scenario, appraisal)


@contextmanager
def finite_arithmetic() -> Iterator[None]:
    message = msg(
        "The figures are too large or too small to compute. Check the amounts and their units."
    )
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            yield
    except (FloatingPointError, OverflowError, ZeroDivisionError):
        raise InputError(message) from None
    except ValidationError as error:
        # Python's own floats overflow in silence, and are caught only on entering a result.
        if any(each["type"] == "finite_number" for each in error.errors()):
            raise InputError(message) from None
        raise


def _result(scenario: ScenarioInputs, appraisal: Appraisal) -> Result:
    flow, production = appraisal.cash_flow, appraisal.production
    supply, benefit, context = scenario.supply_plugin, scenario.benefit_plugin, flow.context
    effect = flow.valuation.effect
    indicators = CostEfficiency(flow, effect) if effect else Indicators(flow)
    valued = indicators if isinstance(indicators, Indicators) else None
    financial = FinancialReport(appraisal.finances) if appraisal.finances else None
    described = [
        cash_flow_section(flow, indicators),
        benefit.describe(scenario.benefit, flow.valuation, context),
        benefit.break_even(flow.valuation, float(flow.present(flow.costs)), context),
        supply.describe(scenario.supply, appraisal.own, appraisal.supply_context),
        scenario.network and network_section("network", scenario.network, context),
        _balance(production, flow.valuation, context),
        costs_section(appraisal.costs, flow),
        financial.section() if financial else None,
    ]
    sections = [section for section in described if section]
    document = scenario.as_document()
    notices = [
        *(valued.notices() if valued else ()),
        *benefit.notices(scenario.benefit, flow.valuation, context),
        *supply.notices(scenario.supply, appraisal.own, appraisal.supply_context),
        *(
            network_notices(scenario.network, appraisal.own, production, context)
            if supply.takes_network
            else ()
        ),
        *finance_notices(appraisal.costs, production, flow.valuation, context),
        *(financial.notices() if financial else ()),
        *life_notices(appraisal.costs, production, flow),
        *range_notices(
            supply.usual_ranges(scenario.supply),
            appraisal.own.costs.joined(scenario.costs),
            appraisal.own,
            flow,
        ),
        *series_notices(scenario),
        *price_notices(scenario, context),
        *suspect_rates(type(scenario), document),
        *assumed_defaults(type(scenario), document),
    ]
    unshown: dict[str, float | list[float]] = {"irr": valued.rates} if valued else {}
    unshown |= financial.lists if financial else {}
    if dated := flow.valuation.works_calendar_year:
        unshown["works_calendar_year"] = dated
    return Result.of(
        indicators.headline(),
        sections,
        notices,
        currency=context.currency,
        verdict=indicators.verdict(),
        unshown=unshown,
    )


def _balance(production: Production, valuation: Valuation, context: Context) -> Section | None:
    if valuation.balance:
        return balance_section(valuation.balance, context.timeline.operating_range)
    if not np.any(production.capacity_mw):
        return None
    return own_supply_section(production.limit_mw, production.energy_mwh, context.timeline)


def series_notices(inputs: Inputs) -> Iterator[Notice]:
    for series in inputs_of_type(inputs, SeriesInput):
        if series.synthetic:
            message = msg(
                "The series “{name}” is synthetic: it was generated, not measured.",
                name=series.name,
            )
            yield Notice(code="synthetic_series", message=message)
        if series.warning_count:
            message = msg(
                "The series “{name}” was read with warnings. See its page under “Data”.",
                name=series.name,
            )
            yield Notice(code="series_has_warnings", message=message)
