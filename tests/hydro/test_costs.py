"""Published values are those of CIRCE's course, "Minihidráulica, 5: Análisis económico"."""

import pytest

from appraisal.plugins import registry
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from hydro.costs.estimates import by_miller_eur, by_table_eur
from tests.documents import codes, line, refusal, result_of
from tests.hydro.documents import EUROS, selling, small_hydro


def itemised(quoted=5, **work):
    works = [line(amount=1_000_000, life_years=40, **work)]
    return {"basis": "itemised", "quoted_flow_m3_per_s": quoted, "works": works}


def values(costs, **parts):
    return result_of(selling(small_hydro(costs=costs), **parts)).values


@pytest.mark.parametrize(
    ("power_kw", "euros"), [(500, 935_000), (650, 1_164_178), (5000, 6_500_000)]
)
def test_miller_s_investment(power_kw, euros):
    assert by_miller_eur(power_kw) == pytest.approx(euros, abs=0.5)


@pytest.mark.parametrize(
    ("power_kw", "head_m", "per_kw"),
    [
        (250, 40, 1292.2),
        (1000, 11, 973.6),
        (2500, 3, 769.3),
        (875, 60, (871.5 + 781.3) / 2),
        (500, 16, (1057.8 + 1322.2) / 2),
        (4000, 200, 510.9),
    ],
)
def test_the_table_at_between_and_beyond_its_cells(power_kw, head_m, per_kw):
    assert by_table_eur(power_kw, head_m) / power_kw == pytest.approx(per_kw)


def test_old_euros_need_an_index_and_a_rate():
    assert "euros" in refusal(selling(small_hydro(costs={"basis": "miller"})))
    today = values({"euros": {"price_index": 2, "euro_rate": 1.1}})
    assert today["market_investment"] == pytest.approx(2.2 * by_miller_eur(today["capacity_kw"]))


@pytest.mark.parametrize(
    ("basis", "plant", "warned"),
    [
        ("table", {}, False),
        ("table", {"gross_head_m": 61}, True),
        ("miller", {"gross_head_m": 61}, False),
        ("miller", {"design_flow_m3_per_s": 0.5}, True),
    ],
)
def test_an_estimate_warns_outside_its_range(basis, plant, warned):
    result = result_of(selling(small_hydro(costs={"basis": basis, "euros": EUROS}, **plant)))
    assert ("cost_out_of_range" in codes(result)) == warned


def test_the_budget_s_mark_ups_and_vat():
    document = selling(small_hydro(costs=itemised()), prices={"vat_rate": 0.16})
    assert result_of(document).table("plant_budget").totals[-1][-1] == pytest.approx(1_450_000)
    costs = appraise(open_scenario(document)).cash_flow.market_costs
    assert costs.investment.sum() == pytest.approx(1_250_000)
    assert costs.investment_vat.sum() == pytest.approx(200_000)


@pytest.mark.parametrize(("exponent", "factor"), [(0, 1), (0.5, 2), (1, 4)])
def test_works_follow_the_flow(exponent, factor):
    assert values(itemised(1.25, flow_exponent=exponent))["market_investment"] == pytest.approx(
        1_250_000 * factor
    )


def test_the_three_ways_to_give_upkeep():
    upkeep = "social_operation_per_year"
    assert values(itemised(), investments=[line(amount=1e6)])[upkeep] == pytest.approx(
        0.04 * 1_250_000
    )
    assert values({"basis": "none"}, investments=[line(amount=1e6)])[upkeep] == pytest.approx(
        40_000
    )
    sold = values(itemised() | {"upkeep": "revenue"})
    assert sold[upkeep] == pytest.approx(0.1 * 90 * sold["mean_energy_mwh"])
    miller = appraise(
        open_scenario(
            selling(small_hydro(costs=itemised() | {"upkeep": "miller", "upkeep_euros": EUROS}))
        )
    )
    assert miller.cash_flow.market_costs.operation[1] == pytest.approx(
        3415 * (miller.own.capacity_mw * 1000) ** 0.5
    )


def test_the_regulated_tariff_steps_down_after_25_years():
    flow = appraise(open_scenario(registry.example("small-hydro"))).cash_flow
    assert flow.valuation.price_per_mwh[2:] / 73.304 == pytest.approx([0.9] * 25 + [0.8] * 5)
