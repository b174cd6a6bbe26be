"""The schedule, the funding, the logical framework and the recommendation."""

from collections.abc import Iterator
from typing import Any

from appraisal.finance.assumptions import MAX_HORIZON_YEARS, shares_problems
from appraisal.inputs import Inputs, choice, group, integer, paragraph, percent, pick, table, text
from appraisal.problems import Problem
from appraisal.profile.sections.setting import SectionInputs
from appraisal.text import msg

_MAX_MONTHS = 12 * MAX_HORIZON_YEARS


class Activity(Inputs):
    name: str = text(msg("Activity"))
    first_month: int = integer(
        msg("Starts in month"),
        ge=1,
        le=_MAX_MONTHS,
        aliases=("inicio", "start"),
        help=msg("Month 1 is the first of year 0."),
    )
    months: int = integer(
        msg("Months that it lasts"), ge=1, le=_MAX_MONTHS, aliases=("duracion", "duration", "meses")
    )


class Funder(Inputs):
    name: str = text(msg("Source of funds"), aliases=("fuente", "source"))
    kind: str = choice(
        msg("Kind"),
        {
            "treasury": msg("Treasury"),
            "own": msg("Own funds"),
            "loan": msg("Loan"),
            "grant": msg("Grant"),
            "other": msg("Other"),
        },
    )
    share: float = percent(msg("Share of the investment"))
    year: int | None = integer(
        msg("Only in year"),
        le=MAX_HORIZON_YEARS,
        default=None,
        help=msg(
            "For a year that is funded differently; year 0 is the first. Empty: every other year."
        ),
    )


class Funding(Inputs):
    funders: list[Funder] = table(
        msg("Who pays"),
        help=msg("As shares. The amounts of each year come from the scenario's investment."),
    )

    def problems(self) -> Iterator[Problem]:
        for year in dict.fromkeys(funder.year for funder in self.funders):
            rows = [n for n, funder in enumerate(self.funders) if funder.year == year]
            yield from shares_problems(
                [self.funders[n].share for n in rows], ("funders", rows[0], "share")
            )

    def of_year(self, year: int) -> list[Funder]:
        own = [funder for funder in self.funders if funder.year == year]
        return own or [funder for funder in self.funders if funder.year is None]


class Schedule(SectionInputs):
    first_calendar_year: int = integer(
        msg("Calendar year in which works start"), ge=1990, le=2200, help=msg("This is year 0.")
    )
    activities: list[Activity] = table(msg("Activities"), ordered=True)
    funding: Funding = group(msg("Funding"))


FRAMEWORK_LEVELS = {
    "goal": msg("Goal"),
    "purpose": msg("Purpose"),
    "component": msg("Component"),
    "activity": msg("Activity"),
}


class FrameworkRow(Inputs):
    level: str = choice(msg("Level"), FRAMEWORK_LEVELS)
    statement: str = paragraph(msg("Narrative summary"))
    indicators: str = paragraph(msg("Indicators"), help=msg("How much, and by when."))
    verification: str = paragraph(
        msg("Means of verification"), help=msg("Where the indicator can be checked.")
    )
    assumptions: str = paragraph(
        msg("Assumptions"), help=msg("What must hold, outside the project's control.")
    )


class LogicalFramework(SectionInputs):
    rows: list[FrameworkRow] = table(msg("Matrix"), ordered=True)

    def problems(self) -> Iterator[Problem]:
        for level, label in FRAMEWORK_LEVELS.items():
            if all(row.level != level for row in self.rows):
                yield Problem(
                    msg("Add a row of the level “{level}”.", level=label), ("rows",), "inconsistent"
                )


def framework_from(objectives: dict[str, Any], schedule: dict[str, Any]) -> dict[str, Any]:
    """The development objective is the goal, and the direct means are the components."""
    direct = [row for row in objectives.get("means", ()) if row.get("level", "1") == "1"]
    statements = {
        "goal": [objectives.get("final_end")],
        "purpose": [objectives.get("objective")],
        "component": [row.get("statement") for row in direct],
        "activity": [row.get("name") for row in schedule.get("activities", ())],
    }
    return {
        "rows": [
            {"level": level, "statement": s}
            for level, found in statements.items()
            for s in found or [None]
        ]
    }


class Conclusion(SectionInputs):
    scenario: str = pick(
        msg("Recommended alternative and scenario"),
        help=msg("Its figures appear in the balance, the size and the funding."),
    )
    reasons: str = paragraph(
        msg("Why it is recommended"),
        help=msg("Explain it all the more if it does not have the highest VANBE."),
    )
