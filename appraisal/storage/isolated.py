"""What every isolated plant does alike: find its load, and size its storage for one year of it."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from appraisal.arrays import KW_PER_MW, Amount, Array
from appraisal.finance.assumptions import Timeline
from appraisal.plugins.contract import Context
from appraisal.plugins.load import Load, Profile
from appraisal.problems import InputError, Notice, Problem
from appraisal.storage.balance import DAYS
from appraisal.storage.inputs import Batteries, Diesel, Inverter, TypedLoad
from appraisal.storage.sizing import Storage, steady_load
from appraisal.text import msg, qty

USUAL_DESIGN_YEAR = 10


class Sized(Protocol):
    """The inputs of an isolated plant."""

    design_year: int | None
    own_load: TypedLoad | None
    batteries: Batteries
    inverter: Inverter


def sizing_problems(inputs: Sized, context: Context) -> Iterator[Problem]:
    if not context.serves_load and not inputs.own_load:
        message = msg(
            "This benefit describes no community to size the system for. Type the load here."
        )
        yield Problem(message, ("has_own_load",), "missing")
    years = context.timeline.operating_years
    if (inputs.design_year or 0) > years:
        message = msg("Must be {limit} or less.", limit=qty(years))
        yield Problem(message, ("design_year",), "inconsistent")


def load_notices(inputs: Sized, context: Context) -> Iterator[Notice]:
    if context.serves_load and inputs.own_load:
        message = msg("The typed load was not used: the system serves the benefit's community.")
        yield Notice(code="typed_load_unused", message=message)
    elif inputs.own_load and inputs.own_load.peak_kw / KW_PER_MW > (context.outlet_mw or np.inf):
        message = msg(
            "The network cannot carry the typed peak, so the system is sized for, and serves, only "
            "the load that passes."
        )
        yield Notice(code="network_limits_load", message=message)


def load_of(inputs: Sized, context: Context) -> Load:
    if context.load:
        return context.load
    assert inputs.own_load, "the form's checks ask for a load"
    load = steady_load(inputs.own_load, context.timeline)
    return load if context.outlet_mw is None else load.capped(context.outlet_mw)


def year_to_size_for(inputs: Sized, timeline: Timeline) -> int:
    of_operation = inputs.design_year or min(USUAL_DESIGN_YEAR, timeline.operating_years)
    return timeline.first_operating_year + of_operation - 1


def storage_for(inputs: Sized, diesel: Diesel | None, load: Load, year: int) -> Storage:
    daily_kwh = load.energy_mwh[..., year, np.newaxis] * KW_PER_MW / DAYS
    if not daily_kwh.any():
        raise InputError(
            msg(
                "There is no load in year {year} to size the system for. Check the demand and the "
                "tariff.",
                year=year,
            )
        )
    peak_kw = load.peak_mw[..., year, np.newaxis] * KW_PER_MW
    return Storage(inputs.batteries, inputs.inverter, diesel, daily_kwh, peak_kw)


def load_pattern(load: Load, year: int) -> Profile:
    day = load.daily_mw[..., year, :]
    return Profile(np.tile(day / day.mean(axis=-1, keepdims=True), DAYS), "hour")


def ageing(degradation: Amount, life_years: int, timeline: Timeline) -> Array:
    """Yearly output as a share of a new plant's. It is whole again when the plant is replaced."""
    age = (timeline.years - timeline.first_operating_year) % life_years
    return np.asarray(timeline.operating * (1 - degradation) ** age)


def plain(amount: Amount) -> Amount:
    """A single run's amount as a number, as the other plug-ins expect it."""
    return float(np.sum(amount)) if np.shape(amount) == (1,) else amount
