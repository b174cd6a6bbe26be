import json
from dataclasses import replace
from functools import reduce
from itertools import count
from operator import getitem

import numpy as np
import pytest
import vl_convert
from scipy import stats

from appraisal.analyses.documents import STUDY, evaluate_document
from appraisal.finance.irr import internal_rates
from appraisal.inputs.validation import validate
from appraisal.plugins import registry
from appraisal.plugins.contract import no_series_store
from appraisal.problems import InputError
from appraisal.risk.montecarlo import simulation
from appraisal.risk.montecarlo.inputs import MonteCarloInputs
from appraisal.risk.montecarlo.plugin import MonteCarlo
from appraisal.risk.montecarlo.proposals import proposal, runs_hourly
from appraisal.risk.montecarlo.sample import Sample
from appraisal.risk.montecarlo.simulation import simulate
from appraisal.risk.variables import has_npv
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from preinversion.cli import main
from tests.documents import codes, line, plant, scenario
from tests.hydro.documents import gauge, selling, series, small_hydro, synthetic_flows, whole_river

DOCUMENTS = {
    name: document
    for name in registry.example_files
    if "supply" in (document := registry.example(name)) and has_npv(open_scenario(document))
} | {
    "reservoir": selling(
        small_hydro(
            {"gauge": gauge(series(synthetic_flows(2)))},
            has_reservoir=True,
            useful_volume_m3=5e6,
            dam_cost=1e6,
        )
    )
}
BENEFIT, INVESTMENT = "benefit.streams.Benefit.amount_per_year", "assumptions.investment_scale"
OPERATION = "assumptions.operation_scale"
ANNUITY = (1 - 1.08**-20) / 0.08
# VANBE = ANNUITY × benefit − 900.
SIMPLE = scenario(investments=[line(amount=900)], assumptions={"operating_years": 20})


def ranged(variable, low, high, distribution="triangular", **more):
    ends = {"low_change": low, "high_change": high}
    return {"variable": variable, "distribution": distribution, **ends, **more}


def study(document, *ranges, **settings):
    envelope = {"format": STUDY, "version": 1, "type": "monte_carlo", "scenario": document}
    return envelope | {"ranges": list(ranges), **settings}


def run(document, *ranges, **settings):
    return evaluate_document(study(document, *ranges, **settings))


def refusal(document, *ranges, **settings):
    with pytest.raises(InputError) as raised:
        run(document, *ranges, **settings)
    return str(raised.value).replace("\u00a0", " ")


def proposed_sample(document):
    opened = open_scenario(document)
    inputs = validate(MonteCarloInputs, proposal(opened, no_series_store) | {"draws": 100})
    sample = Sample.drawn(inputs, opened, no_series_store)
    return replace(sample, values=sample.values[:12]) if runs_hourly(opened) else sample


def alone(sample, draw):
    """Through a document and its validation, as someone would type that draw."""
    document = sample.scenario.as_document()
    for path, value in zip(sample.paths, sample.values[draw], strict=True):
        reduce(getitem, path[:-1], document)[path[-1]] = float(value)
    if sample.years is not None:
        document["supply"]["plant"]["water_years"] = [{"year": int(y)} for y in sample.years[draw]]
    return appraise(open_scenario(document))


@pytest.mark.parametrize("name", DOCUMENTS)
def test_each_draw_equals_a_single_run_on_its_inputs(name):
    sample = proposed_sample(DOCUMENTS[name])
    outcomes = simulate(sample, no_series_store)
    assert len(set(outcomes.npv)) == len(sample)
    for draw in range(len(sample)):
        single = alone(sample, draw)
        assert outcomes.npv[draw] == pytest.approx(float(single.cash_flow.npv), rel=1e-9)
        rates = outcomes.rates.rates[draw]
        assert list(rates[~np.isnan(rates)]) == pytest.approx(internal_rates(single.cash_flow.net))
        if single.finances:
            equity = float(single.finances.equity_npv)
            assert outcomes.financial["equity_npv"][draw] == pytest.approx(equity, rel=1e-9)


@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_answer_is_the_same_however_it_is_chunked(name):
    whole, *others = (
        simulate(proposed_sample(DOCUMENTS[name]), no_series_store, chunk=chunk).npv
        for chunk in (100, 7, None)
    )
    for npv in others:
        assert npv == pytest.approx(whole, rel=1e-11)


def test_a_uniform_benefit_gives_the_analytic_chance_and_percentiles():
    values = run(SIMPLE, ranged(BENEFIT, -0.5, 0.5, "uniform")).values
    assert values["chance_negative_npv"] == pytest.approx((900 / ANNUITY - 50) / 100, abs=1e-4)
    for percentile in (10, 50, 90):
        benefit = 50 + percentile
        assert values[f"npv_p{percentile}"] == pytest.approx(ANNUITY * benefit - 900, abs=0.2)
        rate = values[f"irr_p{percentile}"]
        assert benefit * (1 - (1 + rate) ** -20) / rate == pytest.approx(900, abs=0.3)


@pytest.mark.parametrize("rank", [-0.6, 0, 0.6])
def test_correlated_normal_inputs_give_the_analytic_spread(rank):
    """A difference of normals, whose linear correlation is 2·sin(π·rank / 6)."""
    result = run(
        SIMPLE,
        ranged(BENEFIT, -0.2, 0.2, "normal"),
        ranged(INVESTMENT, -0.1, 0.1, "normal"),
        correlations=[{"first": BENEFIT, "second": INVESTMENT, "rank_correlation": rank}],
    )
    gain, cost = np.array([20 * ANNUITY, 90]) / stats.norm.ppf(0.9)
    deviation = np.sqrt(gain**2 + cost**2 - 4 * np.sin(np.pi * rank / 6) * gain * cost)
    chance = stats.norm.cdf(0, 100 * ANNUITY - 900, deviation)
    assert result.values["npv_deviation"] == pytest.approx(deviation, rel=0.01)
    assert result.values["chance_negative_npv"] == pytest.approx(chance, abs=0.01)
    first, second = result.table("drivers").column("own_effect")
    assert first > 0 > second


def test_the_seed_alone_decides_the_draws():
    first, again, other = (
        run(SIMPLE, ranged(BENEFIT, -0.5, 0.5), draws=200, seed=seed) for seed in (1, 1, 2)
    )
    assert first == again
    assert first.values != other.values


def test_every_chart_draws_even_where_nothing_moves_the_vanbe():
    for variable in (BENEFIT, OPERATION):
        result = run(SIMPLE, ranged(variable, -0.5, 0.5), draws=100)
        for chart in (chart for section in result.sections for chart in section.charts):
            assert "graphics-symbol" in vl_convert.vegalite_to_svg(chart.vega_lite | {"width": 400})


def test_draws_without_a_tire_are_counted_and_told():
    worthless = SIMPLE | {"costs": {**SIMPLE["costs"], "operation": [line(amount_per_year=110)]}}
    result = run(worthless, ranged(BENEFIT, -0.5, 0.5, "uniform"), draws=1000)
    (notice,) = (each for each in result.warnings if each.code == "draws_without_one_irr")
    assert notice.message.values["none"].value == 600  # Those with a benefit under 110.
    assert result.values["irr_p50"] is None


def sold(**supply):
    benefit = {"type": "energy_price", "price_per_mwh": 50}
    return scenario(supply=plant(**supply), benefit=benefit, investments=[line(amount=2e6)])


def test_a_range_past_the_valid_one_is_cut_and_told():
    result = run(sold(plant_factor=0.8), ranged("supply.plant_factor", -0.5, 0.5, "uniform"))
    assert "range_truncated" in codes(result)
    # Uniform from 0.4 to 1, whose median is 0.7.
    expected = float(appraise(open_scenario(sold(plant_factor=0.7))).cash_flow.npv)
    assert result.values["npv_p50"] == pytest.approx(expected, rel=1e-3)


def test_draws_that_are_only_impossible_together_are_refused_by_name():
    document = sold(plant_factor=None, output_basis="energy", energy_mwh_per_year=7000)
    energy = ranged("supply.energy_mwh_per_year", -0.2, 0.2, "uniform")
    capacity = ranged("supply.capacity_mw", -0.15, 0.15, "uniform")
    run(document, energy, draws=100)
    run(document, capacity, draws=100)
    message = refusal(document, energy, capacity, ranged(INVESTMENT, -0.1, 0.1), draws=1000)
    assert "cannot happen" in message
    assert " MW;" in message or " MW." in message
    assert "investment" not in message


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (ranged(BENEFIT, 0.2, -0.2), "must be less than the high"),
        (ranged(BENEFIT, 0.1, 0.2), "is not between 110 USD/year and 120"),
        (ranged(BENEFIT, -1, 1, "lognormal"), "above zero"),
        (ranged(INVESTMENT, -5, 0, "uniform"), "most of the range"),
        (ranged("benefit.streams.Benefit.escalation", -0.1, 0.1), "it is 0 in the scenario"),
        (ranged("gone", -0.1, 0.1), "has no input"),
        (ranged(BENEFIT, -0.1, 0.1, low_value=3), "not both"),
        (ranged(BENEFIT, -0.1, 0.1, "normal", likely_change=0), "Only a triangular or PERT"),
        ({"variable": BENEFIT, "low_change": -0.1}, "high_change: This is needed"),
    ],
)
def test_a_bad_range_is_refused_with_its_cause(row, words):
    assert words in refusal(SIMPLE, row)


def test_bad_settings_are_refused_with_their_cause():
    ranges = [ranged(key, -0.1, 0.1) for key in (BENEFIT, INVESTMENT, OPERATION)]
    pairs = [
        {"first": BENEFIT, "second": key, "rank_correlation": 0.9}
        for key in (INVESTMENT, OPERATION)
    ]
    assert "rows 1, 2 cannot all hold" in refusal(SIMPLE, *ranges, correlations=pairs)
    assert "a range first" in refusal(SIMPLE, ranges[0], correlations=pairs)
    assert "already has a range" in refusal(SIMPLE, ranges[0], ranges[0])
    assert "100,000 or less" in refusal(SIMPLE, *ranges, draws=100_001)
    assert "no record" in refusal(SIMPLE, resample_years=True)


def test_values_in_the_inputs_own_unit_equal_the_same_changes():
    by_value = {"variable": BENEFIT, "low_value": 50, "likely_value": 75, "high_value": 150}
    by_change = ranged(BENEFIT, -0.5, 0.5, likely_change=-0.25)
    assert run(SIMPLE, by_value, draws=100).values == run(SIMPLE, by_change, draws=100).values


def steady_river(*flows, **more):
    """A water year at each flow, from May 2012, so that none has a leap day."""
    record = series(np.repeat(flows, 365), start="2012-05-01")
    supply = small_hydro(whole_river(gauge(record)), **more)
    return selling(supply, assumptions={"operating_years": 10})


def test_resampled_years_give_the_spread_of_independent_coin_tosses():
    dry, wet = (appraise(open_scenario(steady_river(flow))).cash_flow for flow in (3, 5))
    at_stake = (wet.net - dry.net) / 1.08 ** np.arange(len(wet.net))
    result = run(steady_river(3, 5), resample_years=True)
    deviation = np.sqrt((at_stake**2).sum()) / 2
    assert result.values["npv_deviation"] == pytest.approx(deviation, rel=0.02)
    assert result.values["npv_mean"] == pytest.approx((dry.npv + wet.npv) / 2, abs=0.04 * deviation)
    assert result.table("drivers").column("rank_correlation") == pytest.approx([1], abs=1e-4)


def test_chosen_water_years_come_in_their_order_and_must_be_in_the_record():
    def energy(document):
        return appraise(open_scenario(document)).own.energy_mwh[-10:]

    dry, wet = (energy(steady_river(flow))[0] for flow in (3, 5))
    chosen = energy(steady_river(3, 5, water_years=[{"year": 2013}, {"year": 2012}]))
    assert chosen == pytest.approx([wet, dry, *[(wet + dry) / 2] * 8])
    with pytest.raises(InputError, match="no whole water year 2014"):
        energy(steady_river(3, 5, water_years=[{"year": 2014}]))


def test_a_range_over_which_the_suggested_turbine_changes_is_refused():
    head = {"variable": "supply.plant.gross_head_m", "low_value": 5, "high_value": 400}
    assert "design itself changes" in refusal(steady_river(5, turbine=None), head, draws=100)
    run(steady_river(5), head, draws=100)


def test_a_proposal_is_marked_until_it_is_changed_or_confirmed():
    opened = open_scenario(SIMPLE)
    benefit, investment = proposal(opened, no_series_store)["ranges"]  # It has no O&M to vary.
    assert "proposed_ranges" in codes(run(SIMPLE, benefit, investment, draws=100))
    rows = [benefit | {"low_change": -0.45}, investment | {"proposed": False}]
    assert "proposed_ranges" not in codes(run(SIMPLE, *rows, draws=100))
    saved = MonteCarlo().prepared({"ranges": [rows[0], investment]}, opened, {})
    assert [row.get("proposed") for row in saved["ranges"]] == [None, True]


def test_too_many_slow_draws_are_refused_with_a_number_that_is_accepted(monkeypatch):
    """On a clock by which every chunk, of 8 draws, takes 4 seconds."""
    monkeypatch.setattr(simulation.time, "thread_time", count(step=4).__next__)
    row = ranged(BENEFIT, -0.5, 0.5)
    message = refusal(SIMPLE, row, draws=100_000)
    assert "about 833 minutes" in message
    assert "Ask for 2,000 draws" in message
    assert run(SIMPLE, row, draws=2000).values["draws"] == 2000


def test_progress_rises_and_can_stop_the_work():
    document, told = study(SIMPLE, ranged(BENEFIT, -0.5, 0.5)), []
    evaluate_document(document, progress=told.append)
    assert told == sorted(told)
    assert len(set(told)) > 10

    def cancel(fraction):
        if fraction > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        evaluate_document(document, progress=cancel)


def test_the_command_adds_monte_carlo_to_a_scenario_or_resizes_a_study(tmp_path, capsys):
    def printed(document, *options):
        (file := tmp_path / "document.json").write_text(json.dumps(document))
        status = main(["evaluate", str(file), *options])
        return json.loads(capsys.readouterr().out) if status == 0 else status

    result = printed(SIMPLE, "--draws", "300", "--seed", "0")
    assert result["values"]["npv"] == pytest.approx(100 * ANNUITY - 900)
    assert result["values"]["draws"] == 300
    assert "proposed_ranges" in [notice["code"] for notice in result["warnings"]]
    assert result["values"] != printed(SIMPLE, "--draws", "300")["values"]
    own = study(SIMPLE, ranged(BENEFIT, -0.5, 0.5), draws=100)
    assert printed(own, "--draws", "150")["values"]["draws"] == 150
    assert printed(SIMPLE, "--draws", "0") == 2
    assert printed(registry.example("ecuador-variable-cost"), "--draws", "100") == 2
