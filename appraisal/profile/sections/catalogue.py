"""Every section, in the order of the task list."""

from appraisal.profile.sections import identification, market, plan, trees, works
from appraisal.profile.sections.base import SectionKind
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.text import msg

# Voltage-quality projects meet a norm, so the methodology asks no balance of them.
_WITH_BALANCE = tuple(typology for typology in TYPOLOGIES if typology != "transmission_quality")

_KINDS = [
    SectionKind(
        "area",
        "identification",
        msg("Area of influence"),
        msg("Describe only what bears on this project."),
        identification.Area,
    ),
    SectionKind(
        "stakeholders",
        "identification",
        msg("Stakeholders"),
        msg("Who is affected, what they want, and where they stand."),
        identification.Stakeholders,
    ),
    SectionKind(
        "service",
        "identification",
        msg("Diagnosis of the service"),
        msg("The situation without the project."),
        identification.Service,
    ),
    SectionKind(
        "problem",
        "identification",
        msg("Problem, causes and effects"),
        msg("State the central problem, what causes it and what follows from it."),
        trees.ProblemTree,
    ),
    SectionKind(
        "objectives",
        "identification",
        msg("Objective, means and ends"),
        msg(
            "Turn the problem into the situation that is wanted: causes become means, and effects "
            "become ends."
        ),
        trees.ObjectiveTree,
    ),
    SectionKind(
        "demand",
        "formulation",
        msg("Demand"),
        msg("The power and energy that are needed, year by year."),
        market.Demand,
    ),
    SectionKind(
        "supply",
        "formulation",
        msg("Supply without the project"),
        msg("What can be supplied today, and at best without a large investment."),
        market.Supply,
    ),
    SectionKind(
        "balance",
        "formulation",
        msg("Balance of supply and demand"),
        msg("Worked out from the demand, the supply and the scenario."),
        market.BalanceReading,
        _WITH_BALANCE,
    ),
    SectionKind(
        "location",
        "formulation",
        msg("Location"),
        msg("Attach a map as a PNG or JPEG image, and it is shown here."),
        works.Location,
    ),
    SectionKind(
        "size",
        "formulation",
        msg("Size"),
        msg("The capacity of the works, and the reason for it."),
        works.Size,
    ),
    SectionKind(
        "components", "formulation", msg("Components"), msg("What will be built."), works.Components
    ),
    SectionKind(
        "operation",
        "formulation",
        msg("Operation"),
        msg("How the project works once it is built."),
        works.Operation,
    ),
    SectionKind(
        "aspects",
        "formulation",
        msg("Legal, organisational and environmental aspects"),
        msg("What else must be in place for the project to go ahead."),
        works.Aspects,
    ),
    SectionKind(
        "schedule",
        "formulation",
        msg("Schedule and funding"),
        msg("When it is built, and who pays in each year."),
        plan.Schedule,
    ),
    SectionKind(
        "framework",
        "formulation",
        msg("Logical framework"),
        msg("It starts from the objective tree and the schedule."),
        plan.LogicalFramework,
    ),
    SectionKind(
        "conclusion",
        "evaluation",
        msg("Recommendation"),
        msg("The alternative that the profile proposes."),
        plan.Conclusion,
    ),
]
SECTIONS = {kind.key: kind for kind in _KINDS}

# What an observation or a difference can be about: the sections, and two more.
TOPICS = {
    "general": msg("General data"),
    **{kind.key: kind.title for kind in _KINDS},
    "alternatives": msg("Alternatives and scenarios"),
}
