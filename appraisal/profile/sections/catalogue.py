"""Every section, in the order of the task list."""

from appraisal.profile.sections import identification
from appraisal.profile.sections.base import SectionKind
from appraisal.text import msg

_KINDS = [
    SectionKind(
        "problem",
        "identification",
        msg("Problem, causes and effects"),
        msg("State the central problem, what causes it and what follows from it."),
        identification.ProblemTree,
    ),
    SectionKind(
        "objectives",
        "identification",
        msg("Objective, means and ends"),
        msg(
            "Turn the problem into the situation that is wanted: causes become means, and effects "
            "become ends."
        ),
        identification.ObjectiveTree,
    ),
]
SECTIONS = {kind.key: kind for kind in _KINDS}
