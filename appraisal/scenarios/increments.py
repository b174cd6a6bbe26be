"""Is the extra investment of a dearer scenario worth making?"""

from collections.abc import Iterator, Sequence

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.indicators import ROUNDING, present_value
from appraisal.finance.irr import internal_rates
from appraisal.results import Column, Table
from appraisal.results.structure import Cell
from appraisal.scenarios.contenders import Contender
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT


def incremental_flow(challenger: Array, defender: Array) -> Array:
    """The shorter flow is zero after its horizon. Rounding error would add roots, so it goes."""
    years = max(challenger.size, defender.size)
    gained, forgone = (np.pad(flow, (0, years - flow.size)) for flow in (challenger, defender))
    is_same = np.isclose(gained, forgone, rtol=ROUNDING, atol=0)
    return np.where(is_same, 0.0, gained - forgone)


def increments_table(contenders: Sequence[Contender]) -> Table | None:
    """None unless two have a VANBE, and all that do share a currency, rate and yardstick."""
    valued = [contender for contender in contenders if contender.run.npv is not None]
    if len(valued) < 2 or len({(c.currency, c.rate, c.yardstick) for c in valued}) > 1:
        return None
    currency = valued[0].currency
    return Table(
        key="increments",
        title=msg("Is the extra investment worth it?"),
        columns=[
            Column(key="step", label=msg("Choice")),
            Column(key="investment", label=msg("Extra investment"), unit=currency, decimals=0),
            Column(key="npv", label=msg("Incremental VANBE"), unit=currency, decimals=0),
            Column(key="irr", label=msg("Incremental TIRE")),
            Column(key="preferred", label=msg("Higher VANBE")),
        ],
        rows=list(_steps(valued)),
        note=msg(
            "In order of investment (its present value at social prices), each is set against the "
            "best before it. The incremental TIRE is the rate at which the two are worth the same. "
            "Decide on the incremental VANBE, at {rate}.",
            rate=qty(valued[0].rate, PERCENT),
        ),
    )


def _steps(valued: list[Contender]) -> Iterator[list[Cell]]:
    defender, *challengers = sorted(valued, key=lambda contender: contender.present_investment)
    for challenger in challengers:
        flow = incremental_flow(challenger.yearly("net"), defender.yearly("net"))
        npv = float(present_value(flow, defender.rate))
        is_tie = abs(npv) <= ROUNDING * np.abs(flow).sum()
        preferred = challenger if npv > 0 and not is_tie else defender
        yield [
            msg("{one} instead of {other}", one=challenger.letter, other=defender.letter),
            challenger.present_investment - defender.present_investment,
            npv,
            _rates(flow),
            msg("A tie") if is_tie else preferred.label,
        ]
        defender = preferred


def _rates(flow: Array) -> Text:
    rates = [qty(rate, PERCENT, 2) for rate in internal_rates(flow)]
    return listing(rates, "; ") if rates else msg("There is none")
