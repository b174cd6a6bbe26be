"""What an alternative adds to the community's demand: its tariff and its losses."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from appraisal.inputs import MONEY, Inputs, choice, flag, number, percent, reference, table
from appraisal.problems import Problem
from appraisal.profile.sections.market import CONSUMER_CLASSES
from appraisal.text import msg
from electrification.community import CommunityInputs

MAX_TARIFF_BLOCKS = 40


class TariffBlock(Inputs):
    from_kwh_per_month: float = number(
        msg("From"),
        "kWh/month",
        le=1e9,
        aliases=("desde",),
        help=msg(
            "The price applies to the kWh above this figure, up to the next block. The first block "
            "starts at 0."
        ),
    )
    price_per_kwh: float = number(
        msg("Price"), f"{MONEY}/kWh", le=1e9, vary=True, aliases=("tarifa",)
    )
    consumers: str | None = choice(
        msg("Class of consumer"),
        CONSUMER_CLASSES,
        default=None,
        help=msg("Empty: every class without blocks of its own."),
    )


class ConsumerSurplusInputs(Inputs):
    type: Literal["consumer_surplus"] = "consumer_surplus"
    community: CommunityInputs = reference(
        msg("Community"),
        "community",
        help=msg("Use the same one in every alternative, so that they are compared on one demand."),
    )
    tariff: str = choice(
        msg("Tariff of this alternative"),
        {
            "surveyed": msg("The price in the community's data (Pt)"),
            "flat": msg("Another flat price"),
            "blocks": msg("Tariff blocks"),
        },
        default="surveyed",
        help=msg("Another tariff moves use along the same demand curve."),
    )
    price_per_kwh: float | None = number(
        msg("Price"),
        f"{MONEY}/kWh",
        le=1e9,
        vary=True,
        when=("tariff", "flat"),
        help=msg("Without VAT."),
    )
    blocks: list[TariffBlock] = table(
        msg("Tariff blocks"), MAX_TARIFF_BLOCKS, when=("tariff", "blocks"), help=msg("Without VAT.")
    )
    losses: float = percent(
        msg("Losses in local distribution"),
        le=0.5,
        default=0.08,
        assumed=True,
        vary=True,
        help=msg(
            "Between the supply or its network and the meters. 8% is our own round figure; it is "
            "not applied to home systems."
        ),
    )
    fixed_charge_per_month: float | None = number(
        msg("Fixed charge"),
        f"{MONEY}/month",
        le=1e9,
        default=None,
        advanced=True,
        vary=True,
        help=msg("Paid by each consumer, but not for street lamps. Empty: there is none."),
    )
    strict: bool = flag(
        msg("Leave out the operator's margin, as the methodology's formula does"),
        advanced=True,
        help=msg(
            "The formula takes what people pay as the cost of supply, so the works are then paid "
            "for twice. Both VANBE are always shown."
        ),
    )

    def blocks_of(self, consumers: str) -> list[TariffBlock]:
        own = [block for block in self.blocks if block.consumers == consumers]
        return own or [block for block in self.blocks if block.consumers is None]

    def problems(self) -> Iterator[Problem]:
        for key in self.community.classes if self.blocks else ():
            starts = [block.from_kwh_per_month for block in self.blocks_of(key)]
            if starts[:1] != [0] or any(later <= earlier for earlier, later in pairwise(starts)):
                message = msg(
                    "{consumers}: the blocks must start at 0 and ascend.",
                    consumers=CONSUMER_CLASSES[key],
                )
                yield Problem(message, ("blocks",), "inconsistent")
