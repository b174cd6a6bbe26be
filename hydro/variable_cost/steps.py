"""How each component was calculated, with the numbers of the first rows."""

from collections.abc import Callable

from appraisal.results import Step
from appraisal.results.citations import DEFINITION
from appraisal.text import Quantity, Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.variable_cost.costing import COMPONENTS, Costing, Pooled
from hydro.variable_cost.engine import WATER_WEIGHT_KN_PER_M3
from hydro.variable_cost.parameters import Dated

MAX_ROWS_EXPLAINED = 5

Working = tuple[Text, Text, Text]  # Formula, numbers and source.


def _cited(equation: str, parameter: Dated | None = None) -> Text:
    thesis = msg(
        "Ó. A. Cadena Yánez, Propuesta de una metodología de cálculo del costo variable de "
        "producción de centrales hidroeléctricas (Escuela Politécnica Nacional, 2023), equation "
        "{number}.",
        number=equation,
    )
    return listing([thesis, _origin(parameter)], " ") if parameter else thesis


def _origin(parameter: Dated) -> Text:
    return msg(
        "Value in force from {date}: {source}.",
        date=str(parameter.valid_from),
        source=parameter.source,
    )


def _product(*factors: Quantity) -> Text:
    return listing(factors, " × ")


def _over(top: Text | Quantity, bottom: Text | Quantity) -> Text:
    return listing([top, bottom], " ÷ ")


def _bracketed(inside: Text) -> Text:
    return listing(["(", inside, ")"], "")


def _water_bill(period: Costing, money: str) -> Text:
    return _product(qty(period.fee.fee_per_m3, f"{money}/m³"), qty(period.volume_m3, "m³", 0))


def _by_thesis(period: Costing, money: str) -> dict[str, Working]:
    row = period.row
    power = _product(
        qty(WATER_WEIGHT_KN_PER_M3, "kN/m³"),
        qty(row.net_head_m, "m"),
        qty(row.design_flow_m3s, "m³/s"),
        qty(row.efficiency, PERCENT),
        qty(row.hours, "h"),
    )
    own_use = _product(
        qty(row.auxiliary_share, PERCENT),
        qty(period.generation.cost_per_mwh, f"{money}/MWh"),
        qty(row.gross_mwh, "MWh"),
    )
    return {
        "water": (
            msg(
                "fee × the plant's volume ÷ (weight of water × net head × design flow × efficiency "
                "× hours ÷ 1000)"
            ),
            _over(_water_bill(period, money), _bracketed(_over(power, qty(1000)))),
            _cited("2.4", period.fee),
        ),
        "upkeep": (
            msg("the cost of the band that holds the installed capacity"),
            msg(
                "{capacity}, in the band from {start}",
                capacity=qty(row.capacity_mw, "MW"),
                start=qty(period.band.from_mw, "MW"),
            ),
            _origin(period.band),
        ),
        "auxiliaries": (
            msg("own use × mean cost of generation × gross generation ÷ net generation"),
            _over(own_use, qty(row.net_mwh, "MWh")),
            _cited("2.5", period.generation),
        ),
    }


def _by_regulator(period: Costing, money: str) -> dict[str, Working]:
    gross, parts = qty(period.row.gross_mwh, "MWh"), period.components
    share = qty(period.measured_own_use, PERCENT, 3)
    own_use = _product(qty(parts["water"] + parts["consumables"], f"{money}/MWh", 4), share)
    return {
        "water": (
            msg("fee × the plant's volume ÷ gross generation"),
            _over(_water_bill(period, money), gross),
            _cited("1.3", period.fee),
        ),
        "consumables": (
            msg("cost of the consumables ÷ gross generation"),
            _over(qty(period.row.consumables_cost, money), gross),
            _cited("1.4"),
        ),
        "auxiliaries": (
            msg(
                "(water + consumables) × own use ÷ (1 − own use), where own use = 1 − net ÷ gross "
                "generation"
            ),
            _over(own_use, _bracketed(listing([1, share], " − "))),
            _cited("1.5"),
        ),
    }


_WORKINGS: dict[str, Callable[[Costing, str], dict[str, Working]]] = {
    "thesis": _by_thesis,
    "regulator": _by_regulator,
}


def component_steps(periods: list[Costing], money: str) -> list[Step]:
    return [
        Step(
            title=listing([period.row.label, COMPONENTS[key]], " · "),
            formula=formula,
            numbers=numbers,
            value=qty(period.components[key], f"{money}/MWh", 4),
            source=source,
        )
        for period in periods[:MAX_ROWS_EXPLAINED]
        for key, (formula, numbers, source) in _WORKINGS[period.method](period, money).items()
    ]


def mean_step(title: Text, everything: Pooled, money: str) -> Step:
    spent = qty(everything.total * everything.net_mwh, money, 0)
    return Step(
        title=title,
        formula=msg("Σ (sum of a row's components × its net generation) ÷ Σ net generation"),
        numbers=_over(spent, qty(everything.net_mwh, "MWh", 0)),
        value=qty(everything.total, f"{money}/MWh", 2),
        source=DEFINITION,
    )
