"""What every registered plug-in and every example must do."""

import json
import re

import numpy as np
import pytest
import vl_convert

from appraisal.analyses.documents import evaluate_document
from appraisal.inputs.base import fields_of
from appraisal.inputs.draws import variable_inputs, with_draws
from appraisal.inputs.spec import NUMERIC_KINDS
from appraisal.plugins import registry
from appraisal.results import Result
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise, evaluate
from appraisal.text import Locale
from tests.documents import NETWORK, line, plant, scenario, snip_dispatch, streams
from tests.hydro.documents import small_hydro
from tests.reliability.documents import SECOND_STAGE, assurance_benefit, capacity_benefit
from tests.solar.supplies import home_systems, mini_grid, solar_plant
from tests.wind.supplies import farm, wind_mini_grid

SAMPLES = {
    "declared_plant": plant(variable_cost_per_mwh=30, degradation=0.01, currency="EUR"),
    "network": NETWORK,
    "transmission_works": registry.example("capacity-expansion")["supply"],
    "consumer_surplus": registry.example("snip-electrification")["benefit"] | {"strict": False},
    "photovoltaic": solar_plant(),
    "solar_mini_grid": mini_grid(),
    "solar_home_systems": home_systems(),
    "small_hydro": small_hydro(),
    "cost_efficiency": {
        "type": "cost_efficiency",
        "goal": "Light",
        "met": "yes",
        "quantity": 4,
        "unit": "school",
    },
    "wind_farm": farm(count=2, wake_loss=0.05),
    "wind_mini_grid": wind_mini_grid(),
    "none": {"type": "none"},
    "energy_not_served": assurance_benefit(added_capacity_mw=200, common_failures=0.1),
    "capacity_relief": capacity_benefit(added_capacity_mw=10, stages=[SECOND_STAGE]),
    "voltage_quality": registry.example("voltage-quality")["benefit"],
    "energy_price": {
        "type": "energy_price",
        "price_per_mwh": 90,
        "price_changes": [{"operating_year": 5, "price_per_mwh": 70}],
    },
    "given_streams": streams({"amount_per_year": 1e5, "escalation": 0.01, "is_revenue": True}),
    "generation_savings": {
        **snip_dispatch()["benefit"],
        "demand_growth": 0.02,
        "unserved_value_per_mwh": 900,
    },
}
PLUGINS = [
    *registry.supplies.values(),
    *registry.benefits.values(),
    *registry.calculators.values(),
    *registry.studies.values(),
]


def pairing(supply, benefit):
    return scenario(
        supply=SAMPLES[supply],
        benefit=SAMPLES[benefit],
        investments=[
            line(amount=1e6, life_years=7, escalation=0.01),
            line(amount=1e4, currency="EUR", is_land=True),
        ],
        operation=[line(amount_per_year=1e4, share_of_investment=0.01)],
        assumptions={
            "construction_years": 2,
            "exchange_rates": [{"amount": 1, "of": "EUR", "worth": 1.1}],
        },
    )


EXAMPLES = {name: registry.example(name) for name in registry.example_files}
DOCUMENTS = {
    **{name: document for name, document in EXAMPLES.items() if "supply" in document},
    **{
        f"{supply.key}+{benefit.key}": pairing(supply.key, benefit.key)
        for supply in registry.supplies.values()
        for benefit in registry.benefits.values()
        if benefit.accepts(supply)
    },
}


@pytest.fixture(params=DOCUMENTS)
def inputs(request):
    return open_scenario(DOCUMENTS[request.param])


def every_field(model):
    for field in fields_of(model):
        yield field
        if field.nested:
            yield from every_field(field.nested)


@pytest.mark.parametrize("plugin", PLUGINS, ids=lambda plugin: plugin.key)
def test_inputs_have_a_schema_and_carry_their_units_in_their_names(plugin):
    assert json.dumps(plugin.inputs.model_json_schema())
    for field in every_field(plugin.inputs):
        assert not field.spec.vary or field.spec.kind in NUMERIC_KINDS
        for unit in re.findall(r"[kM]Wh?", field.spec.unit):
            assert unit.lower() in field.name.split("_")


def test_a_document_survives_being_written_out(inputs):
    again = open_scenario(json.loads(json.dumps(inputs.as_document())))
    assert again.content_hash() == inputs.content_hash()


@pytest.mark.parametrize("language", ["es", "en"])
def test_a_stored_result_reads_as_the_fresh_one(inputs, language):
    result = evaluate(inputs)
    stored = Result.model_validate(json.loads(json.dumps(result.stored(), allow_nan=False)))
    assert stored.published(Locale(language)) == result.published(Locale(language))


def test_a_result_is_well_formed_and_its_cash_flow_adds_up(inputs):
    result = evaluate(inputs)
    tables = [table for section in result.sections for table in section.tables]
    figures = [*result.headline, *(f for section in result.sections for f in section.figures)]
    for keyed in (tables, figures, result.sections):
        assert len({part.key for part in keyed}) == len(keyed)
    for table in tables:
        assert {len(row) for row in table.rows + table.totals} == {len(table.columns)}
    assert all(
        section.steps for section in result.sections if section.figures and section.key != "costs"
    )
    rows = result.table("cash_flow").rows
    for _, *lines, net, _, _ in rows:
        assert sum(lines) == pytest.approx(net, abs=1e-6)
    assert rows[-1][-1] == pytest.approx(result.values.get("npv", -result.values["present_costs"]))


def test_every_chart_draws(inputs):
    for chart in (chart for section in evaluate(inputs).sections for chart in section.charts):
        drawn = vl_convert.vegalite_to_svg({**chart.vega_lite, "width": 400})
        assert drawn.count('role="graphics-symbol"') >= len(chart.marks)


def test_draws_give_what_single_runs_give(inputs):
    for entry in variable_inputs(inputs):
        values = [entry.value, entry.value * 0.9 or 0.01]
        together = appraise(with_draws(inputs, {entry.path: values})).cash_flow.npv
        alone = [npv_with(inputs, entry.path, value) for value in values]
        assert np.broadcast_to(together, 2) == pytest.approx(alone, rel=1e-10), entry.path


def npv_with(inputs, path, value):
    document = holder = inputs.as_document()
    for step in path[:-1]:
        holder = holder[step]
    holder[path[-1]] = value
    return float(appraise(open_scenario(document)).cash_flow.npv)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_of_any_kind_evaluates_draws_and_is_stored_whole(name):
    result = evaluate_document(EXAMPLES[name])
    stored = Result.model_validate(json.loads(json.dumps(result.stored(), allow_nan=False)))
    assert stored.published(Locale("es")) == result.published(Locale("es"))
    for chart in (chart for section in result.sections for chart in section.charts):
        assert "graphics-symbol" in vl_convert.vegalite_to_svg({**chart.vega_lite, "width": 400})
