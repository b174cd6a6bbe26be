"""A community's demand. It is a register, so that rival alternatives share one demand curve."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.finance.assumptions import MAX_HORIZON_YEARS, Timeline
from appraisal.inputs import (
    MONEY,
    Inputs,
    choice,
    currency,
    flag,
    group,
    integer,
    number,
    percent,
    table,
    text,
)
from appraisal.problems import Path, Problem
from appraisal.profile.sections.market import CONSUMER_CLASSES, ESTIMATION_METHODS
from appraisal.text import msg, qty

MONTHS = 12
ADOPTION_YEARS, STEP_YEARS = 3, 5
_LARGEST = 1e9


class Substitute(Inputs):
    name: str = text(
        msg("What is used"), aliases=("energetico alternativo", "energetico", "name", "nombre")
    )
    quantity_per_month: float = number(
        msg("Units a month"),
        le=_LARGEST,
        aliases=("cantidad", "cantidad mes", "quantity"),
        help=msg("Litres, candles, batteries…"),
    )
    unit_price: float = number(
        msg("Price of each"), MONEY, le=_LARGEST, aliases=("precio unitario", "precio", "price")
    )
    kwh_per_unit: float = number(
        msg("Worth, each"),
        "kWh",
        le=_LARGEST,
        aliases=("factor de conversion", "factor"),
        help=msg(
            "The electricity that would do the same job. The methodology uses 0.875 for a litre of "
            "kerosene and 0.056 for a battery. For a diesel set, enter what it generates from a "
            "litre."
        ),
    )


class YearOfUse(Inputs):
    operating_year: int = integer(
        msg("From year of operation"), ge=2, le=MAX_HORIZON_YEARS, aliases=("year", "año")
    )
    use_kwh_per_month: float = number(
        msg("Use of each"), "kWh/month", gt=0, le=_LARGEST, aliases=("consumo", "qt")
    )


class ConsumerClass(Inputs):
    count: int = integer(
        msg("How many there are"),
        ge=1,
        le=10**8,
        help=msg("Households, shops, workshops or lamps, in the first year of operation."),
    )
    use_kwh_per_month: float = number(
        msg("Use of each with electricity (Qt)"),
        "kWh/month",
        gt=0,
        le=_LARGEST,
        vary=True,
        proposed_change=(-0.3, 0.2),
        help=msg(
            "In the first year of operation, from a survey or a similar community. The "
            "methodology's example has 55."
        ),
    )
    price_per_kwh: float = number(
        msg("Price at which that is used (Pt)"),
        f"{MONEY}/kWh",
        gt=0,
        le=_LARGEST,
        vary=True,
        help=msg(
            "The price in the survey or in the similar community. Each alternative may then charge "
            "its own tariff."
        ),
    )
    method: str = choice(msg("How their use was estimated"), ESTIMATION_METHODS, default="survey")
    today: str = choice(
        msg("What each uses today is given as"),
        {
            "totals": msg("Totals (Qsp and Psp)"),
            "items": msg("A table of kerosene, candles, batteries or diesel"),
            "nothing": msg("Nothing is used today"),
        },
        default="totals",
    )
    present_kwh_per_month: float | None = number(
        msg("Equivalent use today (Qsp)"),
        "kWh/month",
        le=_LARGEST,
        vary=True,
        when=("today", "totals"),
        help=msg(
            "The electricity that would do the job of the kerosene, candles and batteries that "
            "each uses today. The methodology's example has 13.58. To have it worked out, choose "
            "the table above."
        ),
    )
    present_price_per_kwh: float | None = number(
        msg("Equivalent price today (Psp)"),
        f"{MONEY}/kWh",
        gt=0,
        le=_LARGEST,
        vary=True,
        when=("today", "totals"),
        help=msg("What each spends on those in a month, divided by the equivalent use (Qsp)."),
    )
    substitutes: list[Substitute] = table(msg("What each uses in a month"), when=("today", "items"))
    growth: float = percent(
        msg("Growth in the number of consumers"),
        ge=-0.1,
        le=0.1,
        default=0.0,
        assumed=True,
        vary=True,
        help=msg("Yearly, from the first year of operation."),
    )
    power_kw: float | None = number(
        msg("Peak of each"),
        "kW",
        gt=0,
        le=1e6,
        default=None,
        advanced=True,
        help=msg("It grows with use. Empty: it follows from the community's load factor."),
    )
    connection_rate: float = percent(
        msg("Share that connects"), gt=0, default=1.0, advanced=True, vary=True, least_usual=0.011
    )
    path: str = choice(
        msg("How use grows"),
        {
            "recommended": msg("In years 2 and 3, then a step every five years"),
            "constant": msg("At a constant rate"),
            "typed": msg("As typed by year"),
        },
        default="recommended",
        advanced=True,
        help=msg("The first is the methodology's recommendation."),
    )
    adoption_growth: float = percent(
        msg("Growth in each of years 2 and 3"),
        default=0.1,
        advanced=True,
        vary=True,
        when=("path", "recommended"),
        help=msg("10% is the methodology's example."),
    )
    step_growth: float = percent(
        msg("Step in years 5, 10, 15…"),
        default=0.1,
        advanced=True,
        vary=True,
        when=("path", "recommended"),
        help=msg("10% is the methodology's example."),
    )
    yearly_growth: float | None = percent(
        msg("Growth in the use of each"),
        le=0.2,
        advanced=True,
        vary=True,
        when=("path", "constant"),
    )
    typed_use: list[YearOfUse] = table(
        msg("Use in later years"),
        advanced=True,
        when=("path", "typed"),
        help=msg("Each figure holds until the next row."),
    )
    saturation: float = number(
        msg("Saturation, as a multiple of Qt"),
        ge=1,
        le=10,
        default=1.5,
        advanced=True,
        vary=True,
        help=msg(
            "The most that each would use under a lower tariff, or none. 1.5 is our own round "
            "figure."
        ),
    )

    @property
    def present_use(self) -> tuple[Amount, Amount] | None:
        """(Qsp, Psp), or None where nothing is used today."""
        if self.present_kwh_per_month is not None and self.present_price_per_kwh is not None:
            return self.present_kwh_per_month, self.present_price_per_kwh
        if self.today == "nothing":
            return None
        kwh = sum(item.quantity_per_month * item.kwh_per_unit for item in self.substitutes)
        spent = sum(item.quantity_per_month * item.unit_price for item in self.substitutes)
        return kwh, spent / kwh if kwh else 0.0

    def use_by_year(self, timeline: Timeline) -> Array:
        """Qt. Before operation it is the first year's, which keeps the curve defined."""
        year = np.maximum(timeline.years - timeline.first_operating_year + 1, 1)
        if self.path == "recommended":
            index = (1 + self.adoption_growth) ** (np.minimum(year, ADOPTION_YEARS) - 1) * (
                1 + self.step_growth
            ) ** (year // STEP_YEARS)
            return np.asarray(self.use_kwh_per_month * index)
        if self.yearly_growth is not None:
            return np.asarray(self.use_kwh_per_month * (1 + self.yearly_growth) ** (year - 1))
        use = self.use_kwh_per_month * np.ones_like(year)
        for row in self.typed_use:
            use = np.where(year >= row.operating_year, row.use_kwh_per_month, use)
        return use

    def problems(self) -> Iterator[Problem]:
        for position, (earlier, later) in enumerate(pairwise(self.typed_use), start=1):
            if later.operating_year <= earlier.operating_year:
                yield Problem(
                    msg("Must be later than the row above."),
                    ("typed_use", position, "operating_year"),
                    "inconsistent",
                )
        if self.power_kw and self.use_kwh_per_month * MONTHS > self.power_kw * HOURS_PER_YEAR:
            yield Problem(
                msg("With this peak, running all month would not reach the use given."),
                ("power_kw",),
                "inconsistent",
            )
        if self.substitutes or self.present_price_per_kwh is not None:
            yield from self._curve_problems()

    def _curve_problems(self) -> Iterator[Problem]:
        if not self.present_use:
            return
        present_kwh, present_price = self.present_use
        if not present_kwh:
            message = msg(
                "No demand curve passes through a use of zero. Choose “Nothing is used today” "
                "instead."
            )
            yield Problem(
                message,
                ("substitutes" if self.substitutes else "present_kwh_per_month",),
                "inconsistent",
            )
            return
        if self.price_per_kwh >= present_price:
            message = msg(
                "Must be less than the {price} a kWh that today's substitutes cost, or nobody "
                "would use more.",
                price=qty(present_price),
            )
            yield Problem(message, ("price_per_kwh",), "inconsistent")
        uses: dict[Path, float] = {("use_kwh_per_month",): self.use_kwh_per_month}
        uses |= {
            ("typed_use", n, "use_kwh_per_month"): row.use_kwh_per_month
            for n, row in enumerate(self.typed_use)
        }
        for path, use in uses.items():
            if use <= present_kwh:
                message = msg(
                    "Must be more than the {use} used today: people use more when energy is "
                    "cheaper.",
                    use=qty(present_kwh, "kWh/month"),
                )
                yield Problem(message, path, "inconsistent")


def _class(key: str) -> Any:
    return group(CONSUMER_CLASSES[key], when=(f"has_{key}", True))


class CommunityInputs(Inputs):
    name: str = text(msg("Name of the community"))
    currency: str = currency(msg("Currency of the prices"), default="USD")
    has_residential: bool = flag(msg("There are households"), default=True)
    residential: ConsumerClass | None = _class("residential")
    has_commercial: bool = flag(msg("There are shops or services"))
    commercial: ConsumerClass | None = _class("commercial")
    has_industrial: bool = flag(msg("There are workshops or industries"))
    industrial: ConsumerClass | None = _class("industrial")
    has_public_lighting: bool = flag(msg("There is public lighting"))
    public_lighting: ConsumerClass | None = _class("public_lighting")
    load_factor: float = percent(
        msg("Load factor"),
        ge=0.05,
        default=0.35,
        assumed=True,
        advanced=True,
        vary=True,
        help=msg(
            "The mean load over the peak, for classes without a peak of their own. 35% is our own "
            "round figure for a village."
        ),
    )
    coincidence: float = percent(
        msg("Coincidence factor"),
        ge=0.05,
        default=0.7,
        advanced=True,
        vary=True,
        help=msg(
            "The joint peak as a share of the sum of each one's peak, where those are given. 70% "
            "is our own round figure."
        ),
    )
    existing_kw: float | None = number(
        msg("Power of today's electricity supply"),
        "kW",
        le=1e8,
        default=None,
        advanced=True,
        help=msg(
            "Such as a shared diesel set, which the project replaces. It appears in the balance. "
            "Empty: there is none."
        ),
    )
    existing_kwh_per_year: float | None = number(
        msg("Energy of today's electricity supply"),
        "kWh/year",
        default=None,
        advanced=True,
        help=msg("Empty: there is none."),
    )

    @property
    def classes(self) -> dict[str, ConsumerClass]:
        return {key: given for key in CONSUMER_CLASSES if (given := getattr(self, key))}

    def problems(self) -> Iterator[Problem]:
        if not self.classes:
            yield Problem(
                msg("Tick at least one class of consumer."), ("has_residential",), "inconsistent"
            )
