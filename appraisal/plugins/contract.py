"""Scenario = supply ─production→ benefit ─yearly streams→ cash flow.

`produce` and `value` are the engines: they must broadcast over draws (see `appraisal.arrays`).
`describe` and `notices` are only ever given a single run.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from appraisal.arrays import Amount, Array
from appraisal.finance.assumptions import Assumptions, Timeline
from appraisal.finance.costs import Costs
from appraisal.finance.prices import SocialPrices
from appraisal.inputs import Inputs
from appraisal.inputs.series import SeriesInput
from appraisal.plugins.balance import Balance
from appraisal.plugins.load import Load, Profile
from appraisal.plugins.usual_ranges import USUAL_RANGES, UsualRanges
from appraisal.problems import InputError, Notice, Problem
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.results import Section
from appraisal.series.timeseries import TimeSeries
from appraisal.text import Text, msg

SeriesStore = Callable[[str], TimeSeries]


def no_series_store(sha256: str) -> TimeSeries:
    raise InputError(
        msg("The document names a series by its hash only. Include its times and values.")
    )


@dataclass(frozen=True)
class Context:
    """What every plug-in may know about the rest of the scenario."""

    currency: str
    assumptions: Assumptions
    prices: SocialPrices
    series_store: SeriesStore = no_series_store
    load: Load | None = None  # What the benefit wants supplied, for a supply that is sized to it.
    serves_load: bool = False  # Known already when inputs are checked, before `load` is.
    supplied_at_each_consumer: bool = False
    outlet_mw: Amount | None = None  # The most that a plant's complementary network can take in.

    @property
    def timeline(self) -> Timeline:
        return self.assumptions.timeline

    @property
    def discount_rate(self) -> Amount:
        own = self.assumptions.discount_rate
        return self.prices.discount_rate if own is None else own

    def exchange_rate(self, currency: str | None) -> Amount:
        """Units of the project's currency for one of `currency`."""
        if currency in (None, self.currency):
            return 1.0
        return next(row.rate for row in self.assumptions.exchange_rates if row.of == currency)

    def money(self, per: str = "") -> str:
        return f"{self.currency}/{per}" if per else self.currency

    def series(self, given: SeriesInput) -> TimeSeries:
        if given.values is None and given.sha256:
            return self.series_store(given.sha256)
        return given.written_series()


@dataclass(frozen=True, kw_only=True)
class Production:
    capacity_mw: Amount
    energy_mwh: Array  # What could be delivered in each year; the benefit decides what is.
    variable_cost_per_mwh: Amount = 0.0  # Flat or yearly, in the project's currency, net of VAT.
    variable_cost_category: str | None = None
    costs: Costs = field(default_factory=Costs)  # Lines that the supply adds to the user's.
    profile: Profile | None = None
    peak_mw: Amount | None = None  # The most that can be delivered at once, if not the capacity.
    follows_load: bool = False  # `energy_mwh` is already the part of `context.load` that is served.
    # A reservoir: each month's energy in `profile` may be generated at any hours of that month.
    placeable: bool = False
    energy_is_bought: bool = False  # The variable cost is a wholesale price.
    variable_cost_is_upkeep: bool = False  # It is O&M, and no fuel.
    may_emit: bool = False  # Its own CO₂ cannot be taken as none.
    availability: Amount = 1.0  # The share of the time that it can run. `energy_mwh` is net of it.
    # Shape (..., years, levels): equally likely outputs, where years differ in more than scale.
    days_mw: Array | None = None

    @property
    def limit_mw(self) -> Amount:
        return self.capacity_mw if self.peak_mw is None else self.peak_mw


@dataclass(frozen=True)
class Stream:
    key: str
    label: Text
    social: Array
    financial: Array | None = None  # Revenue at market prices, where the stream brings any.


@dataclass(frozen=True)
class Variant:
    """Another reading of the method, whose VANBE is shown beside the main one."""

    key: str
    label: Text
    change: Array  # To the yearly net flow.


@dataclass(frozen=True)
class Effect:
    """What a project achieves, where its worth is not put into money."""

    label: Text
    quantity: float
    unit: str
    meets_standard: bool
    reason: Text


@dataclass(frozen=True, kw_only=True)
class Valuation:
    streams: list[Stream]
    delivered_mwh: Array
    sold_mwh: Array | None = None  # Where the benefit has sales, and loses energy before them.
    price_index: Array | None = None  # Yearly, where the sales follow one price of year 0.
    balance: Balance | None = None  # Given by every benefit that `models_demand`.
    net_of_variable_cost: bool = False  # The streams already pay the plant's variable cost.
    effect: Effect | None = None  # With one, the result has costs and no VANBE.
    costs: Costs = field(default_factory=Costs)  # Lines that the benefit adds to the user's.
    variants: tuple[Variant, ...] = ()
    connections: Array | None = None  # Yearly, for the cost per connection.
    works_calendar_year: int | None = None  # Of year 0, where the benefit depends on the date.

    @property
    def billed_mwh(self) -> Array:
        return self.delivered_mwh if self.sold_mwh is None else self.sold_mwh


InputsT = TypeVar("InputsT", bound=Inputs)
ProductionT = TypeVar("ProductionT", bound=Production)
ValuationT = TypeVar("ValuationT", bound=Valuation)


class Plugin(ABC, Generic[InputsT]):
    label: ClassVar[Text]
    summary: ClassVar[Text]
    typologies: ClassVar[tuple[str, ...]] = tuple(TYPOLOGIES)  # Where the pages offer it.
    usual_for: ClassVar[tuple[str, ...]] = ()  # Where it is offered first.
    inputs: type[InputsT]  # Its `type` field, a Literal with a default, is the plug-in's key.

    @property
    def key(self) -> str:
        return str(self.inputs.model_fields["type"].default)

    def problems(self, inputs: InputsT, context: Context) -> Iterator[Problem]:
        """Quick checks against the rest of the scenario, shown on the form."""
        yield from ()

    def runs_hourly(self, inputs: InputsT) -> bool:
        """Each draw goes through a year hour by hour, so that a study can afford few."""
        return False


class Supply(Plugin[InputsT], Generic[InputsT, ProductionT]):
    produces_energy: ClassVar[bool] = True
    buys_energy: ClassVar[bool] = False  # It produces none, but brings it from the grid.
    at_each_consumer: ClassVar[bool] = False  # No line carries its energy, so none is lost.
    has_capacity: ClassVar[bool] = True  # A network has, though it produces nothing.
    has_record: ClassVar[bool] = False  # It implements `record_years`.
    technology: ClassVar[str] = ""  # Its key in USUAL_RANGES.
    # Those of its warnings that say that it rests on too few measurements.
    short_record_codes: ClassVar[tuple[str, ...]] = ("short_record",)

    @property
    def takes_network(self) -> bool:
        return self.produces_energy and not self.at_each_consumer

    def usual_ranges(self, inputs: InputsT) -> UsualRanges | None:
        """What its cost per kW and plant factor are checked against."""
        return USUAL_RANGES[self.technology] if self.technology else None

    def record_years(self, inputs: InputsT, context: Context) -> list[int]:
        """The years of its record that may stand for a year of operation; see `in_years`."""
        return []

    def in_years(self, inputs: InputsT, years: Sequence[int | Array]) -> InputsT:
        """With one of `record_years`, or a column of draws of them, for each year of operation."""
        raise NotImplementedError

    @abstractmethod
    def produce(self, inputs: InputsT, context: Context) -> ProductionT: ...

    @abstractmethod
    def describe(
        self, inputs: InputsT, production: ProductionT, context: Context
    ) -> Section | None: ...

    def notices(
        self, inputs: InputsT, production: ProductionT, context: Context
    ) -> Iterator[Notice]:
        yield from ()


class Benefit(Plugin[InputsT], Generic[InputsT, ValuationT]):
    needs_energy: ClassVar[bool] = True
    # Its inputs hold the demand and today's supply, so the profile does not ask for them again.
    models_demand: ClassVar[bool] = False
    has_load: ClassVar[bool] = False  # It implements `load`.
    # Said of a supply that it does not accept.
    mismatch: ClassVar[Text] = msg(
        "This benefit values energy, so it needs a supply that produces some."
    )

    def accepts(self, supply: "Supply[Any, Any]") -> bool:
        return supply.produces_energy or not self.needs_energy

    def yardstick(self, inputs: InputsT) -> str:
        """Alternatives are ranked against each other only where this is the same."""
        return ""

    def load(self, inputs: InputsT, context: Context) -> Load | None:
        """Worked out before the supply, which finds it in `context.load`."""
        return None

    def postponed(self, inputs: InputsT, years: int) -> InputsT | None:
        """The inputs for operation that starts `years` later, while demand and prices move on.

        None where they count from the start of operation, and so would wait for the project.
        """
        return None

    @abstractmethod
    def value(self, inputs: InputsT, production: Production, context: Context) -> ValuationT: ...

    @abstractmethod
    def describe(
        self, inputs: InputsT, valuation: ValuationT, context: Context
    ) -> Section | None: ...

    def break_even(
        self, valuation: ValuationT, present_costs: float, context: Context
    ) -> Section | None:
        """What the benefit would have to be worth for the VANBE to be zero."""
        return None

    def notices(self, inputs: InputsT, valuation: ValuationT, context: Context) -> Iterator[Notice]:
        yield from ()
