"""A wind farm through hourly dispatch, against a plain merit order written here."""

import numpy as np
import pytest
from scipy.optimize import brentq

from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.plugins.load import Profile
from appraisal.plugins.peak import within_peak
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from dispatch.system import Block
from dispatch.timetable import of_typed_blocks
from tests.dispatch.test_horizon import document, with_load
from tests.wind.supplies import NO_LOSSES, RAMP, farm, measured, own

FLEET = [(40, 20), (40, 90), (60, 200)]
TURBINES, PEAK_MW = 20, 40
_RANDOM = np.random.default_rng(8)
SPEEDS = 8 * _RANDOM.weibull(2, 8760).clip(0, 3)
LOAD_MW = 70 + 40 * np.sin(np.arange(8760) * np.pi / 12) + _RANDOM.uniform(-10, 10, 8760)


def cost_of(load_mw):
    cost = 0
    for capacity_mw, per_mwh in FLEET:
        run_mw = np.clip(load_mw, 0, capacity_mw)
        cost, load_mw = cost + run_mw.sum() * per_mwh, load_mw - run_mw
    return cost


def dispatched(**inputs):
    units = [
        {"name": f"U{cost}", "capacity_mw": mw, "variable_cost_per_mwh": cost} for mw, cost in FLEET
    ]
    supply = farm(site=measured(SPEEDS), turbine=own(), count=TURBINES, **NO_LOSSES, **inputs)
    given = document(units, with_load(LOAD_MW), supply, resolution="hourly")
    return appraise(open_scenario(given))


def output_mw(speeds):
    return TURBINES * np.interp(speeds, *zip(*RAMP, strict=True), left=0, right=0) / 1000


def test_savings_and_curtailment_are_those_of_the_hourly_wind():
    valuation, wind_mw = dispatched().cash_flow.valuation, output_mw(SPEEDS)
    assert (wind_mw > LOAD_MW).any()
    assert valuation.delivered_mwh[1] == pytest.approx(np.minimum(wind_mw, LOAD_MW).sum())
    assert valuation.streams[0].social[1] == pytest.approx(
        cost_of(LOAD_MW) - cost_of(LOAD_MW - wind_mw)
    )


def test_a_windier_year_keeps_its_energy_and_stays_under_the_peak():
    appraisal, usual_mw = dispatched(wind_share=1.2), output_mw(SPEEDS)
    energy_mwh, valuation = appraisal.production.energy_mwh[1], appraisal.cash_flow.valuation
    assert usual_mw.max() * energy_mwh / usual_mw.sum() > 1.2 * PEAK_MW
    scale = brentq(lambda k: np.minimum(k * usual_mw, PEAK_MW).sum() - energy_mwh, 1, 10)
    wind_mw = np.minimum(scale * usual_mw, PEAK_MW)
    assert valuation.outcome.project.generator.available_mw[1] == pytest.approx(wind_mw)
    assert valuation.streams[0].social[1] == pytest.approx(
        cost_of(LOAD_MW) - cost_of(LOAD_MW - wind_mw)
    )


def test_each_draw_is_cut_by_itself_and_calm_hours_stay_calm():
    profile = Profile(np.tile([0, 0.5, 1.5, 2.0], 2190), "hour")
    energy_mwh = 8760 * np.array([[0, 4.0], [0, 6.0], [0, 9.0]])
    cut = within_peak(profile, energy_mwh, 10.0).relative[:, :4] * energy_mwh[:, 1:] / 8760
    assert cut == pytest.approx(np.array([[0, 2, 6, 8], [0, 4, 10, 10], [0, 10, 10, 10]]))


def test_a_profile_of_shared_outputs_enters_as_it_would_written_out():
    """Against a mean over every hour, taken here."""
    rng = np.random.default_rng(3)
    outputs, of_day = rng.uniform(0, 2, (3, 9)), rng.integers(0, 9, 2 * 365)
    outputs /= outputs[:, of_day].mean(axis=-1, keepdims=True)
    energy_mwh = 8760 * np.array([[2.0], [7.0], [8.5]])
    shared = within_peak(Profile(outputs, "day", of_day), energy_mwh, 10.0)
    whole = within_peak(Profile(outputs[:, of_day], "day"), energy_mwh, 10.0)
    assert shared.relative == pytest.approx(whole.relative)
    blocks = [Block(month=month, hours=730, demand_mw=1) for month in MONTHS]
    by_day = whole.relative.reshape(3, 2, 365).mean(axis=1)
    by_month = [days.mean(axis=1) for days in np.split(by_day, DAYS_IN_MONTH.cumsum()[:-1], axis=1)]
    assert of_typed_blocks(blocks).profile_means(shared) == pytest.approx(np.array(by_month).T)
