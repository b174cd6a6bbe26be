"""A project with everything that its pages ask about, read once."""

from functools import cached_property

from django.db.models import prefetch_related_objects

from appraisal.access import OPEN_STATUSES
from appraisal.profile.dossier import AlternativeRecord, AttachmentRecord, Dossier, ScenarioRecord
from appraisal.profile.models import Alternative, Project
from appraisal.scenarios.models import Scenario
from appraisal.scenarios.standing import Standing, best_of, standings, with_latest_run


class Overview:
    def __init__(self, project: Project, *, being_submitted: bool = False) -> None:
        prefetch_related_objects([project], "sections", "alternatives")
        self.project = project
        self.is_frozen = project.status not in OPEN_STATUSES and not being_submitted

    @cached_property
    def standings(self) -> list[Standing]:
        return standings(
            with_latest_run(Scenario.objects.filter(alternative__project=self.project))
        )

    @cached_property
    def alternatives(self) -> list[tuple[Alternative, list[Standing]]]:
        in_use = [standing for standing in self.standings if not standing.scenario.archived]
        return [
            (alternative, [s for s in in_use if s.scenario.alternative_id == alternative.pk])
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
        return best_of(self.evaluated)

    @cached_property
    def dossier(self) -> Dossier:
        """Today's profile or, once it is closed to edits, the version that was handed in."""
        project = self.project
        if self.is_frozen:
            return project.submissions.latest("number").dossier
        return Dossier(
            project=project.readable(),
            sections={section.key: section.readable() for section in project.applicable_sections()},
            alternatives=[
                AlternativeRecord(
                    id=alternative.pk,
                    document=alternative.readable(),
                    scenarios=list(map(_record, scenarios)),
                )
                for alternative, scenarios in self.alternatives
            ],
            attachments=[
                AttachmentRecord(
                    id=file.pk, section=file.section, name=file.name, is_image=bool(file.image_type)
                )
                for file in project.attachments.filter(archived=False)
            ],
            reference_id=project.reference.pk if project.reference else None,
        )


def _record(standing: Standing) -> ScenarioRecord:
    run, scenario = standing.run if standing.has_result else None, standing.scenario
    return ScenarioRecord(
        id=scenario.pk,
        name=f"{scenario.alternative}: {scenario}",
        state=standing.state,
        run_id=str(run.pk) if run else None,
        npv=run.npv if run else None,
        annual_cost=run.annual_cost if run else None,
        verdict=run.verdict if run else "",
    )
