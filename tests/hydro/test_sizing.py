from copy import deepcopy

import pytest

from appraisal.analyses.documents import evaluate_document
from appraisal.plugins import registry
from appraisal.problems import InputError
from tests.documents import codes, line, result_of, scenario, snip_dispatch
from tests.hydro.documents import (
    selling,
    sizing,
    small_hydro,
    steady_gauge,
    synthetic_flows,
    whole_river,
)


def sized(document, **inputs):
    return evaluate_document(sizing(document, **inputs))


def run_with(document, flow, **plant):
    document = deepcopy(document)
    document["supply"]["plant"] |= {"design_flow_m3_per_s": flow, **plant}
    return result_of(document).values


def village():
    benefit = registry.example("solar-village")["benefit"]
    return scenario(supply=small_hydro(design_flow_m3_per_s=None), benefit=benefit)


@pytest.mark.parametrize("name", ["small-hydro", "hydro-to-grid"])
def test_the_examples_hold_the_seeded_river_and_say_so(name):
    document = registry.example(name)
    assert document["supply"]["river"]["gauge"]["series"]["values"] == synthetic_flows()
    assert "synthetic_series" in codes(result_of(document))


def test_hydro_to_grid_has_the_recommended_flow_on_the_published_system():
    document = registry.example("hydro-to-grid")
    assert document["benefit"]["system"] == snip_dispatch()["benefit"]["system"]
    recommended = sized(document).values["best_npv_flow_m3_per_s"]
    assert document["supply"]["plant"]["design_flow_m3_per_s"] == recommended


@pytest.mark.parametrize(
    "document", [registry.example("small-hydro"), registry.example("hydro-to-grid"), village()]
)
def test_the_sweep_gives_what_single_runs_give(document):
    table = sized(document, count=60, dry_years=4).table("sweep")
    for flow, power, energy, hours, investment, npv, _, stressed in table.rows[::19]:
        alone = run_with(document, flow)
        keys = ("capacity_kw", "mean_energy_mwh", "equivalent_hours", "market_investment", "npv")
        assert [power, energy, hours, investment, npv] == pytest.approx(
            [alone[key] for key in keys]
        )
        assert stressed == pytest.approx(run_with(document, flow, dry_years=4)["npv"])


def test_the_optima_differ_and_both_plants_tie_at_the_incremental_rate():
    document = registry.example("small-hydro")
    values = sized(document).values
    flows = [values[f"{key}_flow_m3_per_s"] for key in ("best_irr", "best_npv", "most_energy")]
    assert flows[0] < flows[1] < flows[2]
    document["assumptions"]["discount_rate"] = values["incremental_irr"]
    assert run_with(document, flows[0])["npv"] == pytest.approx(run_with(document, flows[1])["npv"])


def test_on_a_steady_river_the_best_flow_is_the_river_s():
    document = selling(
        small_hydro(
            whole_river(steady_gauge(4)), efficiency_table=[{"load": 0.1, "efficiency": 0.9}]
        )
    )
    result = sized(document, lowest_m3_per_s=1, highest_m3_per_s=16, count=21)
    assert result.values["best_npv_flow_m3_per_s"] == 4
    assert "no_stress_case" in codes(result)


def test_a_village_gets_a_plant_for_its_load_and_not_for_the_river():
    result = sized(village())
    assert result.values["capacity_kw"] < 100
    assert "optimum_at_edge" not in codes(result)


def test_adopting_a_flow_keeps_the_turbine_that_was_swept():
    document = selling(small_hydro(turbine=None))
    result = sized(document)
    changes = next(proposal.changes for proposal in result.proposals if proposal.recommended)
    flow, turbine = changes.values()
    assert run_with(document, flow, turbine=turbine)["npv"] == pytest.approx(result.values["npv"])


def test_costs_that_ignore_the_flow_are_refused_or_warned_about():
    dam = [line(name="Dam", amount=1e6)]
    with pytest.raises(InputError, match="does not follow"):
        sized(selling(small_hydro(costs={"basis": "none"}), investments=dam))
    assert "fixed_costs" in codes(sized(selling(small_hydro(), investments=dam), count=5))


def test_nothing_is_recommended_where_every_flow_loses():
    document = selling(small_hydro()) | {"benefit": {"type": "energy_price", "price_per_mwh": 1}}
    result = sized(document, count=10)
    assert result.verdict.code == "not_worthwhile"
    assert not any(proposal.recommended for proposal in result.proposals)


def test_it_is_not_offered_where_the_benefit_has_no_price():
    goal = {"goal": "Light", "met": "yes", "quantity": 1, "unit": "village"}
    with pytest.raises(InputError, match="does not apply"):
        sized(scenario(supply=small_hydro(), benefit={"type": "cost_efficiency", **goal}))
