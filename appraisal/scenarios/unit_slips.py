"""A price per kWh typed where one per MWh is asked for, or one in the wrong currency."""

from collections.abc import Iterator

from appraisal.arrays import KW_PER_MW
from appraisal.inputs import Inputs
from appraisal.inputs.walk import Entry, entries, label_of
from appraisal.plugins.contract import Context
from appraisal.problems import Notice
from appraisal.text import Text, msg, qty

# A plant's own variable cost is not among them, since it may well be this low.
_PRICES = ("price_per_mwh", "value_per_mwh", "backstop_cost_per_mwh")
_LEAST_USD_PER_MWH = 5.0  # Our own round figure. Without a rate for USD, in the project's currency.
_MOST_USD_PER_KWH = 2.0  # Ours too, for a tariff. What candles and batteries cost can be far more.


def price_notices(scenario: Inputs, context: Context) -> Iterator[Notice]:
    has_usd = any(row.of == "USD" for row in context.assumptions.exchange_rates)
    least = _LEAST_USD_PER_MWH * (context.exchange_rate("USD") if has_usd else 1.0)
    for entry in entries(type(scenario), scenario.as_document()):
        if entry.field.name == "price_per_kwh" and (has_usd or context.currency == "USD"):
            yield from _dear_kwh_notices(entry, label_of(type(scenario), entry.path), context)
        if not (entry.field.name.endswith(_PRICES) and entry.value):
            continue
        if entry.value * context.exchange_rate(entry.currency) < least:
            unit = f"{entry.currency}/MWh"
            message = msg(
                "{input} is only {price}. If that is a price per kWh, enter {meant}.",
                input=label_of(type(scenario), entry.path),
                price=qty(entry.value, unit),
                meant=qty(entry.value * KW_PER_MW, unit),
            )
            yield Notice(code="very_small_price", message=message)


def _dear_kwh_notices(entry: Entry, label: Text, context: Context) -> Iterator[Notice]:
    most = _MOST_USD_PER_KWH * context.exchange_rate("USD")
    if (entry.value or 0) * context.exchange_rate(entry.currency) > most:
        message = msg(
            "{input} is {price}, far above any usual tariff. Check its currency and its unit.",
            input=label,
            price=qty(entry.value, f"{entry.currency}/kWh"),
        )
        yield Notice(code="very_large_price", message=message)
