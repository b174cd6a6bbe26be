"""Where a row's figures contradict each other, and where a method is doubtful."""

from collections.abc import Callable, Iterator

from appraisal.problems import Notice
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.variable_cost.costing import Costing
from hydro.variable_cost.inputs import VariableCostInputs
from hydro.variable_cost.parameters import PUBLISHED, Dated

# Our own screening limits.
POWER_TOLERANCE = 0.15  # Room for the generator's losses and for a nameplate's rounding.
OWN_USE_TOLERANCE = 0.002  # Half the range that the thesis found.
LEAST_M3_PER_MWH = 180  # What a head of 2000 m would take, with no losses.
ROUNDING = 1e-3
SMALLEST_BAND_MW = 10  # Where the thesis's table 2.4 starts.
MAX_ROWS_NAMED = 8

_THESIS_BANDS = {band["cost_per_mwh"] for band in PUBLISHED["upkeep_bands"]}


def _power(period: Costing) -> Text | None:
    implied, installed = period.implied_mw, period.row.capacity_mw
    if implied is None or abs(implied / installed - 1) <= POWER_TOLERANCE:
        return None
    return msg(
        "{found} against {entered}", found=qty(implied, "MW", 1), entered=qty(installed, "MW")
    )


def _volume(period: Costing) -> Text | None:
    ratio = period.volume_ratio
    if ratio is None or ratio <= 1 + ROUNDING:
        return None
    return msg("{ratio} times as much", ratio=qty(ratio, decimals=2))


def _little_water(period: Costing) -> Text | None:
    least_m3 = period.fee.charged_share * LEAST_M3_PER_MWH * period.row.gross_mwh
    return listing([qty(period.volume_m3, "m³")]) if 0 < period.volume_m3 < least_m3 else None


def _generation(period: Costing) -> Text | None:
    if period.plant_factor < 1 - ROUNDING:
        return None
    return listing([qty(period.plant_factor, PERCENT, 0)])


def _own_use(period: Costing) -> Text | None:
    measured, stated = period.measured_own_use, period.row.auxiliary_share
    if period.method != "thesis" or abs(measured - stated) <= OWN_USE_TOLERANCE + 1e-9:
        return None
    return msg(
        "{found} against {entered}", found=qty(measured, PERCENT, 2), entered=qty(stated, PERCENT)
    )


def _takes_thesis_band(period: Costing) -> bool:
    return period.method == "thesis" and period.band.cost_per_mwh in _THESIS_BANDS


def _size(period: Costing) -> Text | None:
    if _takes_thesis_band(period) and period.row.capacity_mw < SMALLEST_BAND_MW:
        return listing([qty(period.row.capacity_mw, "MW")])
    return None


def _too_early(period: Costing) -> Text | None:
    used: list[Dated] = [period.fee]
    if period.method == "thesis":
        used += [period.generation, period.band]
    newest = max(parameter.valid_from for parameter in used)
    if period.row.start and period.row.start < newest:
        return msg("in force from {date}", date=str(newest))
    return None


_CHECKS: list[tuple[str, Callable[[Costing], Text | None], Text]] = [
    (
        "power_contradicts_head_and_flow",
        _power,
        msg(
            "Head and flow give a power far from the installed one. The thesis's water cost is "
            "divided by that power, so check all three."
        ),
    ),
    (
        "volume_exceeds_charged_share",
        _volume,
        msg(
            "The volume is more than the charged share of the design flow over the whole period, "
            "so the water cost may be overstated."
        ),
    ),
    (
        "volume_too_small",
        _little_water,
        msg(
            "The volume is too small for the energy generated. Check that it is in m³, and not in "
            "thousands or millions of m³."
        ),
    ),
    (
        "generation_at_full_power",
        _generation,
        msg(
            "Net generation means running at full power, or above it, for the whole period. Check "
            "that it was measured."
        ),
    ),
    (
        "own_use_contradicts_generation",
        _own_use,
        msg("Gross less net generation differs from the own use that was entered."),
    ),
    (
        "smaller_than_the_bands",
        _size,
        msg(
            "The thesis's O&M bands start at 10 MW. A smaller plant takes the first, and probably "
            "costs more."
        ),
    ),
    (
        "parameter_not_yet_in_force",
        _too_early,
        msg("A period starts before the oldest value of a parameter, which was used all the same."),
    ),
]


def _naming_rows(message: Text, found: list[Text]) -> Text:
    named = found[:MAX_ROWS_NAMED]
    if rest := len(found) - len(named):
        named.append(msg("and {count} more", count=rest))
    return listing([message, listing([listing(named, "; "), "."], "")], " ")


def notices(inputs: VariableCostInputs, periods: list[Costing]) -> Iterator[Notice]:
    for code, check, message in _CHECKS:
        found = [listing([p.row.label, detail], ": ") for p in periods if (detail := check(p))]
        if found:
            yield Notice(code=code, message=_naming_rows(message, found))
    if inputs.volume_basis == "unit":
        message = msg(
            "Each volume was multiplied by the number of turbines. The thesis does so, though its "
            "volumes look like plant totals already."
        )
        yield Notice(code="volumes_per_unit", message=message, level="note")
    if any(map(_takes_thesis_band, periods)):
        message = msg(
            "The thesis's O&M is nearly all of a plant's O&M, fixed costs included, from utilities "
            "in the United States. Its bands are means split at 30 and 100 MW but labelled 50 and "
            "100; split at 50, the first two would be {small} and {medium}.",
            small=qty(12.8428, "USD/MWh", 2),
            medium=qty(9.8623, "USD/MWh", 2),
        )
        yield Notice(code="upkeep_includes_fixed_costs", message=message, level="note")
