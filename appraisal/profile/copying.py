from django.db import transaction

from appraisal.accounts.models import User
from appraisal.analyses.models import ScenarioStudy
from appraisal.profile.models import Alternative, Attachment, Project
from appraisal.scenarios.models import Scenario


@transaction.atomic
def copy_project(original: Project, user: User) -> Project:
    """A new draft with the same content. Code, results, review and history stay behind."""
    project = Project(institution=original.institution, created_by=user)
    project.store(
        {name: value for name, value in original.as_copy().items() if name != "code"}, user
    )
    # Whoever wrote the original must not come to review its copy.
    project.authors.add(*original.authors.all())
    new_ids = {}
    for source in original.alternatives.filter(archived=False):
        alternative = Alternative(project=project)
        alternative.store(source.document, user)
        for old in source.scenarios.filter(archived=False):
            scenario = Scenario(
                alternative=alternative, supply_type=old.supply_type, benefit_type=old.benefit_type
            )
            scenario.store(old.document, user)
            for study in old.studies.all():
                ScenarioStudy(scenario=scenario, key=study.key).store(study.document, user)
            new_ids[str(old.pk)] = str(scenario.pk)
    for section in original.sections.all():
        document = dict(section.data)
        if section.key == "conclusion" and (
            recommended := new_ids.get(document.pop("scenario", ""))
        ):
            document["scenario"] = recommended
        project.section(section.key).store(document, user)
    for file in original.attachments.filter(archived=False):
        copy = Attachment(
            project=project,
            section=file.section,
            original=file.original,
            image_type=file.image_type,
        )
        copy.store(file.document, user)
    return project
