from collections.abc import Iterator
from typing import Literal

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.inputs import Inputs, number, percent, reference, table, text
from appraisal.inputs.validation import NEEDED
from appraisal.problems import Problem
from appraisal.text import msg
from reliability.outages.engine import estimates, mean_hours
from reliability.outages.inputs import OutageLogInputs
from reliability.relief import ReliefInputs

_OPTIMISED = msg("After low-cost measures, without the project. Empty: no change.")


class Contingency(Inputs):
    name: str = text(msg("What fails"), aliases=("contingencia", "nombre", "name"))
    events_per_year: float | None = number(
        msg("Events a year"),
        le=10_000,
        default=None,
        vary=True,
        proposed_change=(-0.3, 0.3),
        aliases=("eventos", "salidas"),
        help=msg("Or choose an outage log."),
    )
    hours: float | None = number(
        msg("Time to restore"),
        "h",
        gt=0,
        le=HOURS_PER_YEAR,
        default=None,
        vary=True,
        aliases=("duracion", "horas"),
        help=msg("Until users have power again. Empty: the log's mean."),
    )
    remaining_mw: float = number(
        msg("Capacity that remains"),
        "MW",
        le=1e7,
        vary=True,
        help=msg("0 if the whole zone is cut off."),
    )
    log: OutageLogInputs | None = reference(
        msg("Outage log"),
        "outage_log",
        default=None,
        help=msg("The dates of past outages, from which the events a year are estimated."),
    )
    optimised_events_per_year: float | None = number(
        msg("Events a year, optimised"),
        le=10_000,
        default=None,
        advanced=True,
        vary=True,
        help=_OPTIMISED,
    )
    optimised_hours: float | None = number(
        msg("Time to restore, optimised"),
        "h",
        gt=0,
        le=HOURS_PER_YEAR,
        default=None,
        advanced=True,
        vary=True,
        help=_OPTIMISED,
    )
    optimised_remaining_mw: float | None = number(
        msg("Capacity that remains, optimised"),
        "MW",
        le=1e7,
        default=None,
        advanced=True,
        vary=True,
        help=_OPTIMISED,
    )

    @property
    def today(self) -> tuple[float, float, float]:
        """Events a year, hours an event, and the capacity that remains."""
        events = estimates(self.log)[self.log.estimate] if self.log else self.events_per_year
        hours = mean_hours(self.log) if self.log and self.hours is None else self.hours
        assert events is not None and hours is not None
        return events, hours, self.remaining_mw

    @property
    def optimised(self) -> tuple[float, float, float]:
        given = (self.optimised_events_per_year, self.optimised_hours, self.optimised_remaining_mw)
        events, hours, remaining_mw = (
            old if new is None else new for old, new in zip(self.today, given, strict=True)
        )
        return events, hours, remaining_mw

    def problems(self) -> Iterator[Problem]:
        if (self.events_per_year is None) == (self.log is None):
            yield Problem(
                msg("Give the events a year or an outage log, but not both."),
                ("events_per_year",),
                "inconsistent" if self.log else "missing",
            )
        elif self.hours is None and not (self.log and mean_hours(self.log)):
            yield Problem(NEEDED, ("hours",), "missing")
        else:
            yield from self._figure_problems()
        if self.log and not self.log.justification:
            yield Problem(
                msg("Open this log, and justify the number of events chosen."), ("log",), "missing"
            )

    def _figure_problems(self) -> Iterator[Problem]:
        (events, hours, mw), (new_events, new_hours, new_mw) = self.today, self.optimised
        if events * hours > HOURS_PER_YEAR:
            yield Problem(
                msg("These outages would last more than the whole year."),
                ("hours",),
                "inconsistent",
            )
        worse = {
            "events_per_year": new_events > events,
            "hours": new_hours > hours,
            "remaining_mw": new_mw < mw,
        }
        for name in filter(worse.get, worse):
            yield Problem(
                msg("The optimised situation cannot be worse than today's."),
                (f"optimised_{name}",),
                "inconsistent",
            )


class AssuranceInputs(ReliefInputs):
    leading = ("demand", "contingencies", "backup_unavailability", "common_failures")

    type: Literal["energy_not_served"] = "energy_not_served"
    contingencies: list[Contingency] = table(
        msg("Contingencies"),
        max_rows=30,
        help=msg(
            "The failures that the project backs up. Low-cost measures go under “More columns”."
        ),
    )
    backup_unavailability: float = percent(
        msg("Unavailability of the backup"),
        default=0.0,
        vary=True,
        least_usual=0,
        help=msg("The share of the year that the new works are themselves out of service."),
    )
    common_failures: float = percent(
        msg("Common failures"),
        default=0.0,
        vary=True,
        help=msg(
            "The share of the events that take out the backup too, as a storm on shared towers "
            "does."
        ),
    )
