"""Scenario documents for engine tests."""

from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import evaluate

NEUTRAL_PRICES = {"name": "Neutral", "discount_rate": 0.08, "source": "Test", "confirmed": True}


WORKS = {
    "capacity_kw": 100,
    "lines": [{"voltage_kv": 24.9, "length_km": 10, "cost_per_km": 12_000}],
    "transformers": [{"rating_kva": 25, "count": 4, "unit_cost": 2000}],
    "substation_cost": 22_000,
    "losses": 0.04,
}
NETWORK = {"type": "network", "purchase_price_per_mwh": 120, **WORKS}


def plant(**inputs):
    return {
        "type": "declared_plant",
        "technology": "other",
        "capacity_mw": 1,
        "plant_factor": 0.5,
        "variable_cost_per_mwh": 0,
        **inputs,
    }


def streams(*rows):
    return {"type": "given_streams", "streams": [{"name": "Benefit", **row} for row in rows]}


def line(**inputs):
    return {"name": "Item", "category": "non_tradable", **inputs}


def scenario(*, investments=(), operation=(), prices=None, **parts):
    return {
        "version": 1,
        "name": "Test",
        "currency": "USD",
        "supply": {"type": "none"},
        "benefit": streams({"amount_per_year": 100}),
        "costs": {"investments": list(investments), "operation": list(operation)},
        "prices": {**NEUTRAL_PRICES, **(prices or {})},
        **parts,
    }


def snip_dispatch():
    return registry.example("snip-dispatch")


def result_of(document):
    return evaluate(open_scenario(document))


def codes(result):
    return {notice.code for notice in result.warnings}


def refusal(document):
    try:
        result_of(document)
    except InputError as error:
        return str(error).replace("\u00a0", " ")
    raise AssertionError("The document was accepted.")
