"""The problem tree and the objective tree (part 2.B and 2.C), each edited as two outlines."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from appraisal.inputs import Inputs, choice, paragraph, row_key, table
from appraisal.problems import Notice, Problem
from appraisal.profile.sections.setting import SectionInputs
from appraisal.text import Text, msg
from appraisal.text.folding import fold

MAX_BRANCHES = 60
LEVELS = {
    "1": msg("Direct"),
    **{str(level): msg("Indirect, level {level}", level=level) for level in (2, 3, 4, 5)},
}
SIDES = {"supply": msg("Supply side"), "demand": msg("Demand side")}

_LACK = re.compile(
    r"\b(falta[n]?|carencia|carecen?|ausencia|inexistencia|se necesitan?|necesidad de"
    r"|no (hay|existen?|tienen?|se tiene|poseen?|(se )?cuentan? con|(se )?disponen?)"
    r"|lacks?|lacking|absence of|there (is|are) no|ha(s|ve) no|need for|do(es)? not have)\b"
    r"|^sin "
)


class Branch(Inputs):
    statement: str = paragraph(msg("Statement"))
    level: str = choice(
        msg("Level"),
        LEVELS,
        default="1",
        help=msg("An indirect one hangs from the nearest row above it that is one level up."),
    )
    key: str | None = row_key()


class Cause(Branch):
    side: str = choice(
        msg("Side"),
        SIDES,
        help=msg("Whether it comes from those who provide the service or from those who use it."),
    )


def _outline(label: Text, help: Text) -> Any:
    return table(label, MAX_BRANCHES, ordered=True, help=help)


def _outline_problems(name: str, rows: Sequence[Branch]) -> Iterator[Problem]:
    above = 0
    for position, row in enumerate(rows):
        if int(row.level) > above + 1:
            message = msg(
                "There is no row of level {level} above for this one to hang from.",
                level=int(row.level) - 1,
            )
            yield Problem(message, (name, position, "level"), "inconsistent")
        above = int(row.level)


class ProblemTree(SectionInputs):
    problem: str = paragraph(
        msg("Central problem"),
        help=msg(
            "The negative situation that people live with, such as “The community pays dearly for "
            "lighting”. Not the lack of a solution."
        ),
    )
    causes: list[Cause] = _outline(
        msg("Causes"),
        msg(
            "Why does it happen? Under each direct cause, put the indirect ones that act through "
            "it."
        ),
    )
    effects: list[Branch] = _outline(
        msg("Effects"),
        msg("What follows from it? Under each direct effect, put those that it leads to."),
    )
    final_effect: str = paragraph(
        msg("Final effect"),
        help=msg("Where all the effects lead, such as a lower quality of life."),
    )

    def problems(self) -> Iterator[Problem]:
        yield from _outline_problems("causes", self.causes)
        yield from _outline_problems("effects", self.effects)

    @classmethod
    def hints(cls, document: dict[str, Any]) -> Iterator[Notice]:
        if _LACK.search(fold(document.get("problem", ""))):
            message = msg(
                "The problem seems to be worded as the lack of a solution, which leaves room for "
                "only one alternative. Say instead what people suffer, such as “Obtaining energy "
                "by other means is expensive”."
            )
            yield Notice(code="problem_as_lack", message=message)


class ObjectiveTree(SectionInputs):
    objective: str = paragraph(msg("Central objective"), help=msg("The central problem, solved."))
    means: list[Branch] = _outline(
        msg("Means"), msg("Each cause, overcome. Remove those that no alternative could act on.")
    )
    ends: list[Branch] = _outline(msg("Ends"), msg("Each effect, reversed."))
    final_end: str = paragraph(
        msg("Development objective"), help=msg("The final effect, reversed.")
    )

    def problems(self) -> Iterator[Problem]:
        yield from _outline_problems("means", self.means)
        yield from _outline_problems("ends", self.ends)


def objectives_from(problem_tree: dict[str, Any]) -> dict[str, Any]:
    """The same shape and words, for the formulator to put in the positive."""

    def branches(name: str) -> list[dict[str, Any]]:
        return [{k: v for k, v in row.items() if k != "side"} for row in problem_tree.get(name, ())]

    return {
        "objective": problem_tree.get("problem"),
        "means": branches("causes"),
        "ends": branches("effects"),
        "final_end": problem_tree.get("final_effect"),
    }


def still_negative(objectives: dict[str, Any], problem_tree: dict[str, Any]) -> list[str]:
    """The objective tree's statements that were never reworded."""

    def statements(tree: dict[str, Any]) -> list[str]:
        rows = (*tree.get("means", ()), *tree.get("ends", ()))
        return list(
            filter(
                None,
                [
                    tree.get("objective"),
                    tree.get("final_end"),
                    *(row.get("statement") for row in rows),
                ],
            )
        )

    negative = set(map(fold, statements(objectives_from(problem_tree))))
    return [statement for statement in statements(objectives) if fold(statement) in negative]
