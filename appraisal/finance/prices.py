"""Social prices: the discount rate, and the factors that turn market costs into social ones."""

from datetime import date

from appraisal.inputs import Inputs, day, flag, number, paragraph, percent, text
from appraisal.text import msg

CATEGORIES = {
    "tradable": msg("Tradable goods"),
    "non_tradable": msg("Non-tradable goods"),
    "skilled_labour": msg("Skilled labour"),
    "unskilled_labour": msg("Unskilled labour"),
    "fuel": msg("Fuel"),
    "transfer": msg("Transfers (duties, fees)"),
}

_NOT_GIVEN = msg("Empty: not given, and taken as 1.")


class SocialPrices(Inputs):
    name: str = text(msg("Name"))
    valid_from: date | None = day(
        msg("In force from"), default=None, help=msg("Empty if the date is not known.")
    )
    discount_rate: float = percent(
        msg("Social discount rate"),
        le=0.5,
        vary=True,
        least_usual=0.01,
        help=msg("Real, per year."),
    )
    foreign_exchange_factor: float | None = number(
        msg("Foreign-exchange factor"),
        gt=0,
        le=5,
        default=None,
        help=msg("Applies to tradable goods. Empty: not given, and taken as 1."),
    )
    non_tradable_factor: float | None = number(
        msg("Non-tradable goods factor"), gt=0, le=5, default=None, help=_NOT_GIVEN
    )
    skilled_labour_factor: float | None = number(
        msg("Skilled labour factor"), le=5, default=None, help=_NOT_GIVEN
    )
    unskilled_labour_factor: float | None = number(
        msg("Unskilled labour factor"), le=5, default=None, help=_NOT_GIVEN
    )
    fuel_factor: float | None = number(
        msg("Fuel factor"),
        gt=0,
        le=5,
        default=None,
        help=msg("Empty: fuel takes the foreign-exchange factor."),
    )
    vat_rate: float | None = percent(
        msg("VAT rate"),
        le=0.5,
        default=None,
        help=msg("Needed only for cost lines that include VAT."),
    )
    carbon_price_usd_per_t: float | None = number(
        msg("Social price of carbon"),
        "USD/t CO₂",
        default=None,
        advanced=True,
        help=msg("Used by scenarios that ask to value the CO₂ avoided."),
    )
    source: str = paragraph(
        msg("Source"), help=msg("The official text that these figures come from.")
    )
    confirmed: bool = flag(
        msg("Checked against the official text"),
        help=msg(
            "Until this is ticked, every result that uses the set carries a warning. Changing a "
            "figure unticks it."
        ),
    )

    def given_factor(self, category: str) -> float | None:
        return {
            "tradable": self.foreign_exchange_factor,
            "non_tradable": self.non_tradable_factor,
            "skilled_labour": self.skilled_labour_factor,
            "unskilled_labour": self.unskilled_labour_factor,
            "fuel": self.fuel_factor or self.foreign_exchange_factor,
            "transfer": 0.0,
        }[category]

    def factor(self, category: str | None) -> float:
        """Social cost per unit of market cost. A cost without a category is already social."""
        given = None if category is None else self.given_factor(category)
        return 1.0 if given is None else given
