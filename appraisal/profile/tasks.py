"""The task list: each section's status in words, and what it still lacks."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from django.db.models import prefetch_related_objects

from appraisal.inputs.walk import label_of
from appraisal.profile.models import Alternative, ProfileSection, Project
from appraisal.scenarios.models import Scenario
from appraisal.scenarios.standing import Standing, standings, with_latest_run
from appraisal.text import Text, msg

TaskState = Literal["not_started", "incomplete", "complete"]

_STATES = {
    "not_started": msg("Not started"),
    "incomplete": msg("Incomplete"),
    "complete": msg("Complete"),
}
STAGES = {"identification": msg("Identification"), "formulation": msg("Formulation")}


@dataclass(frozen=True)
class Task:
    key: str
    title: Text
    url: str
    started: bool
    lacks: list[Text]

    @property
    def state(self) -> TaskState:
        if not self.lacks:
            return "complete"
        return "incomplete" if self.started else "not_started"

    @property
    def label(self) -> Text:
        return _STATES[self.state]


def section_task(section: ProfileSection) -> Task:
    lacks = [label_of(section.model, problem.path) for problem in section.problems()]
    return Task(
        section.key, section.kind.title, section.get_absolute_url(), bool(section.pk), lacks
    )


class Overview:
    """A project with everything that its pages ask about, read once."""

    def __init__(self, project: Project) -> None:
        prefetch_related_objects([project], "sections", "alternatives")
        self.project = project

    @cached_property
    def standings(self) -> list[Standing]:
        return standings(
            with_latest_run(Scenario.objects.filter(alternative__project=self.project))
        )

    @cached_property
    def alternatives(self) -> list[tuple[Alternative, list[Standing]]]:
        return [
            (
                alternative,
                [
                    s
                    for s in self.standings
                    if s.scenario.alternative_id == alternative.pk and not s.scenario.archived
                ],
            )
            for alternative in self.project.alternatives.all()
            if not alternative.archived
        ]

    @property
    def archived(self) -> list[Alternative | Scenario]:
        rows: list[Alternative | Scenario] = [
            *self.project.alternatives.all(),
            *(s.scenario for s in self.standings),
        ]
        return [row for row in rows if row.archived]

    @cached_property
    def evaluated(self) -> list[Standing]:
        return [s for _, scenarios in self.alternatives for s in scenarios if s.has_result]

    @cached_property
    def best(self) -> Standing | None:
        """The highest VANBE among current results, where there is more than one to choose from."""
        by_npv = [
            (s.run.npv, s)
            for s in self.evaluated
            if s.state == "current" and s.run and s.run.npv is not None
        ]
        by_npv.sort(key=lambda pair: pair[0], reverse=True)
        return by_npv[0][1] if len(by_npv) > 1 and by_npv[0][0] > by_npv[1][0] else None

    @cached_property
    def stages(self) -> list[tuple[Text, list[Task]]]:
        sections = self.project.applicable_sections()
        return [
            (title, [section_task(s) for s in sections if s.kind.stage == stage])
            for stage, title in STAGES.items()
        ]
