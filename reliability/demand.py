"""The demand of a zone, or the flow through an element, by block and by year."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_LEAP_YEAR, HOURS_PER_YEAR, Amount, Array
from appraisal.inputs import Inputs, choice, integer, number, percent, reference, table
from appraisal.inputs.series import SeriesInput
from appraisal.plugins.contract import Context
from appraisal.problems import Notice, Problem, inconsistent
from appraisal.series.blocks import reduce_to_blocks
from appraisal.series.load_year import one_year
from appraisal.text import msg, qty

_BLOCKS_OF_A_FILE = 6  # The peak, and the methodology's five.
# The methodology's example, part 4.IV.
_EXAMPLE_HOURS = np.array([393.0, 2221.0, 2018.0, 1928.0, 2200.0])
_EXAMPLE_SHARES_OF_PEAK = np.array([275, 240, 218, 180.5, 145.5]) / 275


class Block(Inputs):
    hours: float = number(
        msg("Hours a year"),
        "h",
        gt=0,
        le=HOURS_PER_LEAP_YEAR,
        aliases=("horas", "hours", "duracion"),
    )
    demand_mw: float = number(
        msg("Demand"), "MW", le=1e7, aliases=("potencia", "carga", "flujo", "load")
    )


class DemandInputs(Inputs):
    basis: str = choice(
        msg("Given as"),
        {
            "peak": msg("Peak and load factor, for a first estimate"),
            "blocks": msg("Blocks of demand"),
            "hourly": msg("Hourly load"),
        },
        default="blocks",
        quickest="peak",
    )
    peak_mw: float | None = number(
        msg("Peak demand"),
        "MW",
        gt=0,
        le=1e7,
        when=("basis", "peak"),
        help=msg("The most that the zone draws at once, in year 0."),
    )
    load_factor: float | None = percent(
        msg("Load factor"),
        ge=0.1,
        when=("basis", "peak"),
        help=msg(
            "The mean demand over the peak: the year's MWh ÷ (peak × 8,760 h). It is 73% in the "
            "methodology's example."
        ),
    )
    blocks: list[Block] = table(
        msg("Blocks of demand"),
        max_rows=60,
        when=("basis", "blocks"),
        help=msg("In year 0, from the peak down. The hours add up to 8,760."),
    )
    load: SeriesInput | None = reference(
        msg("Hourly load"),
        "series.demand",
        when=("basis", "hourly"),
        help=msg("Taken as that of year 0."),
    )
    calendar_year: int | None = integer(
        msg("Calendar year"),
        ge=1900,
        le=2200,
        default=None,
        when=("basis", "hourly"),
        help=msg("Only for a file of more than a year."),
    )
    growth: float = percent(
        msg("Yearly growth of demand"), ge=-0.2, le=0.3, vary=True, help=msg("From year 0.")
    )

    @property
    def typed_blocks(self) -> list[Block]:
        if self.peak_mw is None or self.load_factor is None:
            return self.blocks
        shares = _shares_of_peak(self.load_factor)
        return [
            Block.model_construct(hours=hours, demand_mw=self.peak_mw * share)
            for hours, share in zip(_EXAMPLE_HOURS, shares, strict=True)
        ]

    def notices(self) -> Iterator[Notice]:
        if self.basis == "peak":
            message = msg(
                "The demand takes the five blocks of the methodology's example, fitted to this "
                "peak and load factor, with {hours} a year at the peak. That serves for a first "
                "estimate: before submitting, give the zone's own blocks or hourly load.",
                hours=qty(_EXAMPLE_HOURS[0], "h"),
            )
            yield Notice(code="demand_shape_assumed", message=message)

    def problems(self) -> Iterator[Problem]:
        total = sum(block.hours for block in self.blocks)
        if self.basis == "blocks" and not HOURS_PER_YEAR - 1 <= total <= HOURS_PER_LEAP_YEAR + 1:
            message = msg(
                "The blocks add up to {total}, and a year has 8,760.", total=qty(total, "h")
            )
            yield Problem(message, ("blocks",), "inconsistent")


def _shares_of_peak(load_factor: float) -> Array:
    """The example's shares, raised to the power that gives this mean. The peak stays 1."""
    low, high = 0.0, 64.0
    for _ in range(60):
        power = (low + high) / 2
        too_full = np.average(_EXAMPLE_SHARES_OF_PEAK**power, weights=_EXAMPLE_HOURS) > load_factor
        low, high = (power, high) if too_full else (low, power)
    return np.asarray(_EXAMPLE_SHARES_OF_PEAK**low)


@dataclass(frozen=True)
class Band:
    """One block's readings, ascending. A typed block has one.

    Sums over them are looked up, so an hourly file stays exact at the cost of a few blocks.
    """

    load_mw: Array
    hours: Array

    @property
    def mean_mw(self) -> float:
        return float(np.average(self.load_mw, weights=self.hours))

    def _sum_above(self, values: Array, level_mw: Array) -> Array:
        from_here_up = np.append(np.cumsum(values[::-1])[::-1], 0.0)
        return np.asarray(from_here_up[np.searchsorted(self.load_mw, level_mw, side="right")])

    def excess_mwh(self, level_mw: Array) -> Array:
        energy = self._sum_above(self.hours * self.load_mw, level_mw)
        return np.maximum(energy - level_mw * self._sum_above(self.hours, level_mw), 0.0)

    def capped_squares(self, level_mw: Array) -> Array:
        squares = self.hours * self.load_mw**2
        below = squares.sum() - self._sum_above(squares, level_mw)
        return np.asarray(below + level_mw**2 * self._sum_above(self.hours, level_mw))


@dataclass(frozen=True)
class Demand:
    bands: list[Band]
    index: Array  # Yearly; 1 in year 0.
    operating: Array

    @property
    def hours(self) -> Array:
        return np.array([band.hours.sum() for band in self.bands])

    @property
    def present_peak_mw(self) -> float:
        return max(float(band.load_mw[-1]) for band in self.bands)

    @property
    def peak_mw(self) -> Array:
        return self.present_peak_mw * self.index

    def excess_mwh(self, limit_mw: Amount) -> Array:
        """Shape (..., years, blocks): the energy above a limit, in the years of operation."""
        level_mw = limit_mw / self.index
        scale = self.index * self.operating
        return np.stack([scale * band.excess_mwh(level_mw) for band in self.bands], axis=-1)

    def loss_hours(self, limit_mw: Amount) -> Array:
        """Yearly Σ hours × (flow / today's peak)², with the flow held to a limit."""
        squares = sum(band.capped_squares(limit_mw / self.index) for band in self.bands)
        return np.asarray(squares * (self.index / self.present_peak_mw) ** 2 * self.operating)

    def first_year_above(self, limit_mw: Amount) -> int | None:
        above = np.flatnonzero(self.peak_mw > limit_mw * (1 + 1e-12))
        return int(above[0]) if above.size else None


def demand_of(inputs: DemandInputs, context: Context) -> Demand:
    if inputs.basis == "hourly" and inputs.load:
        _, load_mw, hours, _ = one_year(context.series(inputs.load), inputs.calendar_year)
        order = np.argsort(load_mw)
        load_mw, hours = load_mw[order], hours[order]
        block_of = reduce_to_blocks(load_mw, hours, _BLOCKS_OF_A_FILE).block_of
        bands = [Band(load_mw[block_of == n], hours[block_of == n]) for n in np.unique(block_of)]
    else:
        bands = [
            Band(np.array([row.demand_mw]), np.array([row.hours])) for row in inputs.typed_blocks
        ]
    demand = Demand(bands, context.timeline.escalation(inputs.growth), context.timeline.operating)
    if not demand.present_peak_mw:
        raise inconsistent(msg("The demand is zero at every hour."), "benefit", "demand")
    return demand
