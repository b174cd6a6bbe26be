"""A typed projection of demand, held to the growth that a scenario may state."""

from collections.abc import Iterator

from appraisal.inputs import Inputs, number
from appraisal.problems import Problem
from appraisal.text import msg, qty
from dispatch.units import calendar_year

MAX_GROWTH = 0.2
_MAX_MULTIPLE = 100  # Over decades, even a slip of 1000 times is within the yearly limit.


class ProjectedYear(Inputs):
    year: int = calendar_year(msg("Year"))
    energy_mwh: float = number(
        msg("Energy demanded"), "MWh", gt=0, aliases=("demanda", "demand", "energia", "energy")
    )


def growth_problems(rows: list[ProjectedYear], year: int, present_mwh: float) -> Iterator[Problem]:
    """Each row against the last sound one, starting from the system's own year and demand."""
    for position, row in sorted(enumerate(rows), key=lambda each: each[1].year):
        if row.year <= year:
            continue
        years = row.year - year
        least = max((1 - MAX_GROWTH) ** years, 1 / _MAX_MULTIPLE) * (1 - 1e-9)
        most = min((1 + MAX_GROWTH) ** years, _MAX_MULTIPLE) * (1 + 1e-9)
        if least * present_mwh <= row.energy_mwh <= most * present_mwh:
            year, present_mwh = row.year, row.energy_mwh
            continue
        message = msg(
            "Demand cannot go from {before} in {year} to {after} in {later}. Check the unit: 1 GWh "
            "is 1000 MWh.",
            before=qty(present_mwh, "MWh", 0),
            year=year,
            after=qty(row.energy_mwh, "MWh", 0),
            later=row.year,
        )
        yield Problem(message, ("projection", position, "energy_mwh"), "inconsistent")
