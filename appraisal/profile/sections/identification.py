"""Part 2 of the methodology."""

from appraisal.inputs import paragraph
from appraisal.profile.sections.base import SectionInputs
from appraisal.text import msg


class ProblemTree(SectionInputs):
    problem: str = paragraph(
        msg("Central problem"),
        help=msg(
            "The negative situation that people live with, such as “The community pays dearly for "
            "lighting”. Not the lack of a solution."
        ),
    )


class ObjectiveTree(SectionInputs):
    objective: str = paragraph(msg("Central objective"), help=msg("The central problem, solved."))
