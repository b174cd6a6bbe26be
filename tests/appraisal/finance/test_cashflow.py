"""Expected values are derived by hand, as each test shows."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import appraisal.migrations
from tests.documents import codes, line, plant, refusal, result_of, scenario, streams

SHIPPED = {
    s["name"]: s
    for s in json.loads(
        Path(appraisal.migrations.__file__).with_name("0002_price_sets.json").read_text("utf-8")
    )
}
SPLIT = {
    "category": None,
    "tradable_share": 0.4,
    "non_tradable_share": 0.1,
    "skilled_labour_share": 0.1,
    "unskilled_labour_share": 0.2,
    "fuel_share": 0.15,
    "transfer_share": 0.05,
}


def horizon(construction, operation, **more):
    return {"construction_years": construction, "operating_years": operation, **more}


def yearly(result, key):
    return {
        year: value for year, value in enumerate(result.table("cash_flow").column(key)) if value
    }


def test_levelised_cost_discounts_the_energy_too():
    """(1,000,000 × 0.1018522 + 20,000) / 2,000. Undiscounted energy would give 29.91."""
    supply = plant(output_basis="energy", plant_factor=None, energy_mwh_per_year=2000)
    values = result_of(
        scenario(
            supply=supply, investments=[line(amount=1e6)], operation=[line(amount_per_year=20_000)]
        )
    ).values
    assert values["lcoe_per_mwh"] == pytest.approx(60.9261, abs=5e-5)
    assert values["equivalent_annual_cost"] == pytest.approx(121_852.21, abs=0.005)


def test_the_adb_flow_through_the_whole_chain():
    """Published flows: ADB, Cost-Benefit Analysis for Development (2013), table 9.18."""
    spent = [
        line(amount=amount, year=year)
        for year, amount in enumerate([4652, 11674, 21032, 25624, 10102])
    ]
    ramp = [
        {"amount_per_year": amount, "first_year": year, "last_year": year}
        for year, amount in enumerate([3136, 13490, 19973], 5)
    ]
    benefit = streams(*ramp, {"amount_per_year": 25704, "first_year": 8})
    result = result_of(
        scenario(
            investments=spent,
            benefit=benefit,
            assumptions=horizon(5, 14),
            prices={"discount_rate": 0.12},
        )
    )
    assert result.values["npv"] == pytest.approx(30_186.94, abs=0.005)


def test_escalation_counts_from_year_zero():
    """Published: RETScreen's financing example, all equity."""
    document = scenario(
        investments=[line(amount=300_000)],
        benefit=streams({"amount_per_year": 100_000, "escalation": 0.02}),
    )
    assert result_of(document).values["irr"] == [pytest.approx(0.359, abs=5e-4)]


def test_investment_follows_the_schedule():
    schedule = [{"year": 0, "share": 0.2}, {"year": 2, "share": 0.8}]
    result = result_of(
        scenario(investments=[line(amount=1000)], assumptions=horizon(3, 5, schedule=schedule))
    )
    assert yearly(result, "investment") == {0: -200, 2: -800}


@pytest.mark.parametrize(
    ("item", "replaced", "residual"),
    [
        ({"life_years": 8}, {9: -1000, 17: -1000}, 500),  # Commissioned at the end of year 1.
        ({"life_years": 10}, {11: -1000}, 0),  # Nothing is bought in the last year.
        ({"life_years": 50}, {}, 600),
        ({"is_land": True}, {}, 1000),
        ({"life_years": 10, "year": 6}, {16: -1000}, 500),
        (
            {"life_years": 15, "escalation": -0.05},
            {16: -1000 * 0.95**16},
            1000 * 0.95**16 * 10 / 15,
        ),
    ],
)
def test_replacements_and_residual_value(item, replaced, residual):
    result = result_of(
        scenario(investments=[line(amount=1000, **item)], assumptions=horizon(2, 20))
    )
    assert result.values["residual_value"] == pytest.approx(residual)
    if replaced:
        assert yearly(result, "replacements") == pytest.approx(replaced)
    else:
        assert "replacements" not in [column.key for column in result.table("cash_flow").columns]


def test_residual_value_is_a_negative_cost_in_the_ratio():
    document = scenario(
        investments=[line(amount=1000, life_years=20)],
        assumptions=horizon(1, 10),
        prices={"discount_rate": 0},
    )
    assert result_of(document).values["benefit_cost_ratio"] == 1000 / (1000 - 500)


@given(st.integers(1, 5), st.integers(1, 60), st.integers(1, 80))
def test_undiscounted_an_asset_costs_its_straight_line_wear(construction, operation, life):
    document = scenario(
        investments=[line(amount=1000, life_years=life)],
        assumptions=horizon(construction, operation),
        prices={"discount_rate": 0},
    )
    assert result_of(document).values["present_costs"] == pytest.approx(1000 * operation / life)


def test_every_kind_of_operating_cost():
    upkeep = line(
        amount_per_year=100,
        amount_per_mwh=2,
        amount_per_kw_year=3,
        share_of_investment=0.01,
        escalation=0.1,
    )
    document = scenario(
        supply=plant(variable_cost_per_mwh=5),
        investments=[line(amount=5000), line(amount=999, year=2)],
        operation=[upkeep],
        assumptions=horizon(1, 2),
    )
    result, first = result_of(document), 100 + 2 * 4380 + 3 * 1000 + 50
    assert yearly(result, "operation") == pytest.approx({1: -first * 1.1, 2: -first * 1.21})
    assert yearly(result, "variable_cost") == {1: -5 * 4380, 2: -5 * 4380}


@pytest.mark.parametrize(
    ("name", "rate", "factor"),
    [
        ("Nicaragua", 0.08, 0.4 * 1.015 + 0.1 + 0.1 + 0.2 * 0.83 + 0.15 * 1.015),
        ("Nicaragua, con desempleo involuntario", 0.08, 0.55 * 1.015 + 0.1 + 0.082 + 0.2 * 0.54),
        ("Chile", 0.055, 0.55 + 0.1 + 0.097 + 0.2 * 0.91),
        ("Colombia", 0.09, 0.4 * 1.032 + 0.1 + 0.1018 + 0.2 * 0.722 + 0.15 * 0.822),
        ("Perú", 0.08, 0.95),
    ],
)
def test_each_shipped_price_set(name, rate, factor):
    result = result_of(
        {**scenario(investments=[line(amount=1000, **SPLIT)]), "prices": SHIPPED[name]}
    )
    assert result.values["social_investment"] == pytest.approx(1000 * factor)
    assert result.values["discount_rate"] == rate
    assert {"unconfirmed_prices", "factor_not_given"} <= codes(result)


def test_vat_of_15_percent_is_13_04_percent_of_a_price_that_includes_it():
    result = result_of(
        scenario(investments=[line(amount=1000, includes_vat=True)], prices={"vat_rate": 0.15})
    )
    assert 1 - result.values["social_investment"] / 1000 == pytest.approx(0.1304, abs=5e-5)


def test_amounts_in_another_currency():
    rates = {"exchange_rates": [{"amount": 1, "of": "USD", "worth": 36.6}]}
    document = scenario(
        currency="NIO",
        investments=[line(amount=10, currency="USD"), line(amount=4)],
        assumptions=rates,
    )
    assert result_of(document).values["social_investment"] == 370


def test_a_horizon_of_a_century():
    document = scenario(investments=[line(amount=1000)], assumptions=horizon(1, 100))
    assert result_of(document).values["npv"] == pytest.approx(100 * (1 - 1.08**-100) / 0.08 - 1000)


def test_several_rates_or_none_are_said_in_words():
    def result(last):
        benefit = streams(
            {"amount_per_year": 230, "last_year": 1}, {"amount_per_year": last, "first_year": 2}
        )
        return result_of(
            scenario(investments=[line(amount=100)], benefit=benefit, assumptions=horizon(1, 2))
        )

    assert str(result(-132).figures["irr"].shown) == "10.00\u00a0%; 20.00\u00a0%"
    assert "several_irr" in codes(result(-132))
    assert str(result(-170).figures["irr"].shown) == "There is none"
    assert result(-170).values["irr"] == []


def test_a_loan_shaped_flow_warns_that_its_irr_misleads():
    benefit = streams({"amount_per_year": 100, "first_year": 0, "last_year": 0})
    result = result_of(
        scenario(benefit=benefit, operation=[line(amount_per_year=150)], assumptions=horizon(1, 1))
    )
    assert result.verdict.code == "not_worthwhile"
    assert "misleading_irr" in codes(result)


@pytest.mark.parametrize(
    ("amount", "verdict"), [(99, "worthwhile"), (100, "break_even"), (101, "not_worthwhile")]
)
def test_the_verdict_follows_the_npv(amount, verdict):
    document = scenario(
        investments=[line(amount=amount)],
        benefit=streams({"amount_per_year": 108}),
        assumptions=horizon(1, 1),
    )
    assert result_of(document).verdict.code == verdict


def test_without_costs_the_ratio_is_not_defined():
    result = result_of(scenario())
    assert result.values["benefit_cost_ratio"] is None
    assert {"no_investment", "no_operation_cost"} <= codes(result)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        (
            {"prices": {"discount_rate": 8}},
            "prices.discount_rate: Must be 0.5 or less. Rates are fractions: for 8 %, write 0.08.",
        ),
        ({"supply": plant(capacity_mw=-30)}, "supply.capacity_mw: Must be more than 0."),
        ({"supply": plant(capacity_mw="30")}, "supply.capacity_mw: Enter a number."),
        ({"supply": plant(capacity_mw=float("nan"))}, "supply.capacity_mw: Enter a number."),
        (
            {"supply": plant(variable_cost_per_mwh=None)},
            "supply.variable_cost_per_mwh: This is needed.",
        ),
        ({"supply": plant(capacity_kw=5)}, "supply.capacity_kw: There is no such input."),
        (
            {"supply": plant(output_basis="energy", plant_factor=None, energy_mwh_per_year=9000)},
            "cannot give more than 8,760 MWh",
        ),
        ({"supply": {"type": "fusion"}}, "supply.type: Choose one of: declared_plant"),
        ({"benefit": {"type": "energy_price", "price_per_mwh": 1}}, "needs a supply that produces"),
        (
            {"investments": [line(amount=1, **{**SPLIT, "fuel_share": 0.05})]},
            "The shares add up to 90 %",
        ),
        (
            {"investments": [line(amount=1, category=None)]},
            "costs.investments.0.category: Choose a category",
        ),
        ({"investments": [line(amount=1, includes_vat=True)]}, "gives no VAT rate"),
        (
            {"investments": [line(amount=1, currency="EUR")]},
            "assumptions.exchange_rates: Some amounts are in EUR",
        ),
        ({"investments": [line(amount=1, year=21)]}, "The horizon ends in year 20."),
        ({"operation": [line()]}, "Give at least one amount"),
        ({"operation": [line(amount_per_mwh=1)]}, "This scenario has no plant."),
        ({"assumptions": horizon(2, 100)}, "the horizon may reach year 100"),
        (
            {"assumptions": horizon(2, 9, schedule=[{"year": 0, "share": 0.5}])},
            "assumptions.schedule: The shares add up to 50 %",
        ),
        (
            {"benefit": streams({"amount_per_year": 1, "first_year": 5, "last_year": 4})},
            "Must not be before year 5",
        ),
        ({"version": 2}, "version: This program reads documents up to format version 1."),
    ],
)
def test_bad_input_names_its_field_and_cause(parts, message):
    assert message in refusal(scenario(**parts))


def test_vat_is_not_taken_twice_from_a_share_of_the_investment():
    document = scenario(
        investments=[line(amount=1150, includes_vat=True)],
        operation=[line(share_of_investment=0.02, includes_vat=True)],
        prices={"vat_rate": 0.15},
    )
    assert result_of(document).values["social_operation_per_year"] == pytest.approx(20)


@pytest.mark.parametrize(
    ("amount", "worth", "cost", "warned"), [(36.6, 1, 1000, False), (1, 36.6, 1_339_560, True)]
)
def test_an_exchange_rate_that_is_upside_down_is_flagged(amount, worth, cost, warned):
    rates = {"exchange_rates": [{"amount": amount, "of": "NIO", "worth": worth}]}
    result = result_of(
        scenario(investments=[line(amount=36_600, currency="NIO")], assumptions=rates)
    )
    assert result.values["social_investment"] == pytest.approx(cost)
    assert ("inverted_exchange_rate" in codes(result)) is warned


def test_the_variable_cost_escalates():
    result = result_of(
        scenario(supply=plant(variable_cost_per_mwh=10, escalation=0.1), assumptions=horizon(1, 2))
    )
    assert yearly(result, "variable_cost") == pytest.approx({1: -11 * 4380, 2: -12.1 * 4380})


def test_a_percentage_that_looks_like_a_fraction_is_queried():
    assert "very_small_rate" in codes(
        result_of(scenario(operation=[line(share_of_investment=0.0002)]))
    )
    assert "very_small_rate" not in codes(
        result_of(scenario(operation=[line(share_of_investment=0.02)]))
    )


def test_a_document_may_not_give_an_input_that_would_be_ignored():
    assert 'counts only when output_basis is "energy"' in refusal(
        scenario(supply=plant(energy_mwh_per_year=1000))
    )
