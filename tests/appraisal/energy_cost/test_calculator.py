"""Published values are those of Boza Valerino and Caballero (2001); the rest are derived here."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.analyses.documents import CALCULATOR, evaluate_document
from appraisal.energy_cost.engine import capital_recovery_factor
from appraisal.plugins import registry
from appraisal.problems import InputError
from tests.documents import codes

OIL = {"fuel_kg_per_kwh": 0.25, "fuel_price_per_kg": 0.1}


def source(**inputs):
    hydro = {"name": "Hydro", "investment_per_kw": 1500, "utilisation": 0.365, "upkeep_share": 0.1}
    return hydro | inputs


def screen(*plants, **inputs):
    usual = {"discount_rate": 0.08, "term_years": 30, "grid_cost_per_kwh": 0.0695}
    envelope = {"format": CALCULATOR, "version": 1, "type": "energy_cost", "name": "Test"}
    return evaluate_document({**envelope, **usual, "plants": list(plants), **inputs})


def cell(result, key, table="costs"):
    return result.table(table).column(key)[0]


def chart(result, key):
    return next(c for section in result.sections for c in section.charts if c.key == key)


def test_the_published_ceiling():
    ceiling = screen(source(), discount_rate=0.12, term_years=10).values[
        "power_used_ceiling_per_kw"
    ]
    assert (round(ceiling), round(ceiling, 2)) == (3440, 3439.97)


def test_the_published_ceiling_needs_the_grid_cost_rounded_as_printed():
    result = screen(source(), discount_rate=0.12, term_years=10, grid_cost_per_kwh=8.5 * 0.09 / 11)
    assert round(result.values["power_used_ceiling_per_kw"]) == 3442


@pytest.mark.parametrize(("mw", "gwh", "expected"), [(13.2, 25.86, 0.2236), (50, 160, 0.3653)])
def test_the_utilisation_of_cubas_small_hydro(mw, gwh, expected):
    result = screen(source(utilisation=None, capacity_mw=mw, energy_gwh=gwh))
    assert round(cell(result, "utilisation"), 4) == expected


def test_the_example_gives_the_published_and_derived_values():
    result = evaluate_document(registry.example("cuba-energy-cost"))
    assert round(result.values["power_used_ceiling_per_kw"], 2) == 3439.97
    assert round(result.values["power_used_cost_per_kw"], 2) == 4520.55  # 1.1 × 1,500 / 0.365
    assert round(cell(result, "produced_cost_per_kwh"), 7) == 0.0458389
    assert result.table("costs").column("name")[:2] == ["PCHE factibles", "Planta de petróleo"]
    assert codes(result) == {"different_rates"}


def test_oil_alone_is_almost_60_percent_of_the_published_cost_of_generation():
    assert round(cell(screen(source(**OIL)), "fuel_per_kwh") / 0.0425, 2) == 0.59


def test_the_recovery_factor_is_equation_1_and_one_over_n_at_no_interest():
    rates = np.array([[0.0], [1e-18], [0.12]])
    expected = [0.1, 0.1, 0.12 * 1.12**10 / (1.12**10 - 1)]
    assert capital_recovery_factor(rates, 10)[:, 0] == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize(("losses", "upkeep"), [(0.2, 0.1), (0.1, 0.2)])
def test_the_highest_installed_cost_is_the_papers_expression(losses, upkeep):
    plant = source(network_losses=losses, upkeep_share=upkeep)
    result = screen(plant, discount_rate=0.12, term_years=10)
    expected = 3439.97 * (1 - losses) * 0.365 / (1 + upkeep)
    assert result.values["ceiling_per_kw"] == pytest.approx(expected, abs=0.005)


def between(low, high):
    return st.floats(low, high).map(lambda value: round(value, 4))


SOURCES = st.builds(
    source,
    investment_per_kw=between(300, 5000),
    utilisation=between(0.05, 1),
    upkeep_share=between(0, 0.2),
    residual_per_kw=between(0, 300),
    network_per_kw=between(0, 800),
    network_losses=between(0, 0.3),
    fuel_kg_per_kwh=between(0, 0.4),
    fuel_price_per_kg=between(0, 0.5),
    discount_rate=between(0, 0.2),
    term_years=st.integers(1, 50),
)
BASES = st.sampled_from(["annuity", "investment"])


@given(SOURCES, BASES)
def test_costs_are_those_of_a_discounted_cash_flow(plant, basis):
    factors = [(1 + plant["discount_rate"]) ** -t for t in range(1, plant["term_years"] + 1)]
    present_kwh = 8760 * plant["utilisation"] * sum(factors)

    def levelised(invested, losses):
        capital = invested - plant["residual_per_kw"] * factors[-1]
        upkeep = plant["upkeep_share"] * (
            capital if basis == "annuity" else invested * sum(factors)
        )
        fuel = plant["fuel_kg_per_kwh"] * plant["fuel_price_per_kg"] * present_kwh
        return pytest.approx((capital + upkeep + fuel) / (present_kwh * (1 - losses)), rel=1e-9)

    result, invested = screen(plant, upkeep_basis=basis), plant["investment_per_kw"]
    assert cell(result, "produced_cost_per_kwh") == levelised(invested, 0)
    used = levelised(invested + plant["network_per_kw"], plant["network_losses"])
    assert cell(result, "used_cost_per_kwh") == used
    assert sum(marks.y[0] for marks in chart(result, "composition").marks) == used


@given(SOURCES, BASES, st.sampled_from(["users", "plant"]))
def test_a_source_at_either_limit_ties_with_the_grid(plant, basis, point):
    terms = {"upkeep_basis": basis, "compared_at": point, "grid_cost_per_kwh": 0.15}
    result = screen(plant, **terms)
    limits = {"investment_per_kw": "ceiling_per_kw", "utilisation": "least_utilisation"}
    for name, key in limits.items():
        if (limit := cell(result, key, "ceilings")) is None:
            assert result.values["lowest_cost_per_kwh"] > 0.15
        elif limit >= 0.001:
            at_limit = screen(plant | {name: limit}, **terms)
            assert at_limit.values["lowest_cost_per_kwh"] == pytest.approx(0.15, rel=1e-9)


def test_the_point_of_comparison_decides_the_order():
    plants = source(name="Far", investment_per_kw=1300, network_losses=0.3), source(name="Near")
    assert cell(screen(*plants), "name") == "Near"
    at_plant = screen(*plants, compared_at="plant", grid_cost_per_kwh=0.0425)
    assert str(at_plant.verdict.title).count("Far") == 1
    assert at_plant.table("ceilings").column("saving_per_kwh") == pytest.approx(
        [0.0425 - 0.0458389 * 13 / 15, 0.0425 - 0.0458389], abs=1e-7
    )


def test_the_three_charts_pass_through_the_known_values():
    result = screen(source(discount_rate=0.08, term_years=30), discount_rate=0.12, term_years=10)
    five, ten, *_, here = chart(result, "ceiling_by_rate").marks
    assert five.y[0] == pytest.approx(8760 * 0.0695 * 5)
    assert [np.interp(12, ten.x, ten.y), *here.y] == pytest.approx([3439.97] * 2, abs=0.005)
    line, dot, grid = chart(result, "cost_by_utilisation").marks
    assert line.y == pytest.approx([0.0458389 * 36.5 / x for x in line.x], rel=1e-6)
    assert (dot.x, grid.y) == ([36.5], [0.0695, 0.0695])
    line, dot = chart(result, "ceiling_by_utilisation").marks
    assert line.y == pytest.approx([1500 * 0.0695 / 0.0458389 * x / 36.5 for x in line.x], rel=1e-6)
    assert dot.y == [1500]


def test_fuel_dearer_than_the_grid_leaves_no_limit():
    result = screen(source(fuel_kg_per_kwh=0.25, fuel_price_per_kg=1))
    assert result.values["ceiling_per_kw"] is cell(result, "least_utilisation", "ceilings") is None
    assert "no_ceiling" in codes(result)
    assert result.verdict.title.en == "No source is cheaper than the grid"


def test_without_a_grid_the_sources_are_only_ranked():
    result = screen(source(), grid_cost_per_kwh=None)
    assert result.section("grid") is None
    assert set(result.values) == {"lowest_cost_per_kwh", "power_used_cost_per_kw"}


@pytest.mark.parametrize(
    ("plant", "inputs", "expected"),
    [
        ({}, {}, set()),
        ({"upkeep_share": 0.02}, {}, {"upkeep_basis"}),
        ({"upkeep_share": 0.02}, {"upkeep_basis": "investment"}, set()),
        ({}, {"upkeep_basis": "investment"}, {"upkeep_basis"}),
        ({}, {"grid_cost_per_kwh": 69.5}, {"far_from_grid"}),
        ({"network_losses": 0}, {}, {"no_network"}),
        ({"utilisation": 0.00365}, {"grid_cost_per_kwh": None}, {"very_small_rate"}),
    ],
)
def test_likely_slips_are_queried(plant, inputs, expected):
    assert codes(screen(source(network_losses=0.1) | plant, **inputs)) == expected


@pytest.mark.parametrize(
    ("plants", "path"),
    [
        ([], ()),
        ([source(), source(name="HYDRO")], (1, "name")),
        ([source(utilisation=None, capacity_mw=50)], (0, "utilisation")),
        ([source(utilisation=0)], (0, "utilisation")),
        ([source(capacity_mw=50, energy_gwh=160)], (0, "utilisation")),
        ([source(utilisation=None, capacity_mw=50, energy_gwh=160_000)], (0, "energy_gwh")),
        ([source(fuel_kg_per_kwh=0.25)], (0, "fuel_price_per_kg")),
        ([source(fuel_price_per_kg=0.1)], (0, "fuel_kg_per_kwh")),
        ([source(residual_per_kw=1501)], (0, "residual_per_kw")),
    ],
)
def test_bad_input_is_refused_at_its_field(plants, path):
    with pytest.raises(InputError) as refused:
        screen(*plants)
    assert [problem.path for problem in refused.value.problems] == [("plants", *path)]
