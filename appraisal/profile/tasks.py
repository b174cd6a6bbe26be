"""The task list: each task's status in words, and what it still lacks."""

from dataclasses import dataclass, replace
from typing import Literal

from django.urls import reverse

from appraisal.inputs.walk import label_of
from appraisal.profile.balance import balance_of
from appraisal.profile.funding import unfunded_years
from appraisal.profile.models import ProfileSection
from appraisal.profile.overview import Overview
from appraisal.profile.sections.base import Stage
from appraisal.profile.sections.trees import still_negative
from appraisal.review.models import observations_on
from appraisal.text import Text, msg

TaskState = Literal["not_started", "incomplete", "observed", "complete"]

_STATES = {
    "not_started": msg("Not started"),
    "incomplete": msg("Incomplete"),
    "observed": msg("With observations"),
    "complete": msg("Complete"),
}


@dataclass(frozen=True)
class Task:
    key: str
    stage: Stage
    title: Text
    url: str
    started: bool
    lacks: list[Text]
    is_observed: bool = False

    @property
    def state(self) -> TaskState:
        if not self.lacks:
            return "observed" if self.is_observed else "complete"
        return "incomplete" if self.started else "not_started"

    @property
    def label(self) -> Text:
        return _STATES[self.state]


def tasks_of(overview: Overview, may_change: bool = False) -> list[Task]:
    """A profile is complete, and may be submitted, when no task lacks anything."""
    sections = [
        section_task(section, overview, may_change)
        for section in overview.project.applicable_sections()
    ]
    first_stage = sum(task.stage == "identification" for task in sections)
    tasks = [*sections[:first_stage], _alternatives_task(overview), *sections[first_stage:]]
    if overview.is_frozen:
        return [replace(task, lacks=[]) for task in tasks]
    unanswered = {
        observation.topic for observation in observations_on(overview.project).filter(reply=None)
    }
    return [replace(task, is_observed=task.key in unanswered) for task in tasks]


def section_task(section: ProfileSection, overview: Overview, may_change: bool = False) -> Task:
    lacks = [label_of(section.model, problem.path) for problem in section.problems()]
    route = "section-edit" if may_change and not section.pk else "section"
    url = reverse(route, args=[section.project_id, section.key])
    kind = section.kind
    return Task(
        kind.key,
        kind.stage,
        kind.title,
        url,
        bool(section.pk),
        lacks + _lacks_elsewhere(section, overview),
    )


def _lacks_elsewhere(section: ProfileSection, overview: Overview) -> list[Text]:
    """What depends on other parts of the project."""
    dossier = overview.dossier
    if section.key == "objectives":
        unchanged = still_negative(section.data, dossier.sections["problem"])
        return [
            msg("Putting “{statement}” in the positive", statement=statement)
            for statement in unchanged
        ]
    if section.key == "balance" and balance_of(dossier) is None:
        return [msg("The figures of demand and supply")]
    if section.key == "schedule":
        return unfunded_years(dossier)
    reference = dossier.reference
    if (
        section.key == "conclusion"
        and overview.project.recommended
        and reference
        and reference.state != "current"
    ):
        return [msg("A current result for “{name}”", name=reference.name)]
    return []


def _alternatives_task(overview: Overview) -> Task:
    alternatives = [alternative for alternative, _ in overview.alternatives]
    lacks = [
        msg(
            "{alternative}: {input}",
            alternative=alternative.name,
            input=label_of(alternative.model, problem.path),
        )
        for alternative in alternatives
        for problem in alternative.problems()
    ]
    if all(alternative.is_discarded for alternative in alternatives):
        lacks.append(msg("An alternative that is not discarded"))
    url = f"{overview.project.get_absolute_url()}#evaluation"
    return Task(
        "alternatives", "identification", msg("Alternatives"), url, bool(alternatives), lacks
    )
