"""What a farm and an isolated system have in common."""

from appraisal.inputs import MONEY, Inputs, currency, group, integer, number, percent
from appraisal.text import msg
from wind.site.inputs import SiteInputs, site_reference
from wind.turbines.inputs import TurbineInputs

OURS = msg("Our own round figure.")
COUNT = msg("Number of wind turbines")


class WindPlant(Inputs):
    site: SiteInputs = site_reference()
    turbine: TurbineInputs = group(msg("Wind turbine"))
    cost_per_kw: float = number(
        msg("Cost of the turbines, installed"),
        f"{MONEY}/kW",
        le=1e9,
        vary=True,
        help=msg("With towers, foundations and works, without VAT, for each kW of rated power."),
    )
    availability: float = percent(
        msg("Availability"), ge=0.3, default=0.97, advanced=True, vary=True, help=OURS
    )
    electrical_loss: float = percent(
        msg("Electrical losses"), le=0.3, default=0.02, advanced=True, vary=True, help=OURS
    )
    degradation: float = percent(
        msg("Yearly loss of output"), le=0.1, default=0.005, advanced=True, vary=True, help=OURS
    )
    wind_share: float = percent(
        msg("Long-term wind speed, as a share of the site's"),
        ge=0.5,
        le=1.5,
        default=1.0,
        advanced=True,
        vary=True,
        proposed_change=(-0.1, 0.1),
        help=msg("Under 100% if the measured period was windier than usual."),
    )
    life_years: int = integer(
        msg("Useful life"), "years", ge=1, le=50, default=20, advanced=True, help=OURS
    )
    labour_share: float = percent(
        msg("Unskilled labour in the cost"),
        default=0.05,
        advanced=True,
        help=msg("The rest counts as tradable goods. 5% is our own round figure."),
    )
    currency: str | None = currency()

    @property
    def cost_shares(self) -> dict[str, float]:
        return {"tradable": 1 - self.labour_share, "unskilled_labour": self.labour_share}
