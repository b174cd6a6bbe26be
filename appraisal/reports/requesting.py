"""Asking for a report: what it will say is frozen here, and a worker writes it."""

from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from appraisal.access import OPEN_STATUSES
from appraisal.accounts.models import User
from appraisal.analyses.models import Analysis, ScenarioStudy
from appraisal.jobs.models import Status
from appraisal.jobs.queue import enqueue_once
from appraisal.problems import InputError, Problem
from appraisal.profile.models import Project
from appraisal.profile.overview import Overview
from appraisal.reports.formats import CONTENT_TYPES
from appraisal.reports.models import DRAFT_LIFE, GRACE, Report, old_drafts
from appraisal.review.models import Submission
from appraisal.review.workflow import handed_in
from appraisal.scenarios.document import Document, content_hash
from appraisal.scenarios.models import Run
from appraisal.text import Locale, msg, using_locale
from appraisal.uploads.store import kept
from appraisal.version import ENGINE_VERSION

Subject = Project | Submission | Run | Analysis


def request_report(subject: Subject, file_format: str, locale: Locale, user: User) -> Report:
    """Asking again for the same content gives the same job, unless that one failed or is expiring.

    A project that is closed to edits gives its last submitted version.
    """
    if not subject.allows(user, "view"):
        raise PermissionDenied
    if isinstance(subject, Project) and subject.status not in OPEN_STATUSES:
        subject = subject.submissions.latest("number")
    with using_locale(locale):
        report = _report_of(subject, file_format)
    report.subject_type = ContentType.objects.get_for_model(subject)
    report.subject_id, report.format, report.requested_by = str(subject.pk), file_format, user
    report.language, report.number_format = locale.language, locale.number_format
    asked = [file_format, locale.language, locale.number_format]
    report.inputs_hash = content_hash(
        [report.subject_type.model, report.subject_id, asked, report.title, report.inputs]
    )
    same = Report.objects.filter(inputs_hash=report.inputs_hash)
    expiring = old_drafts(DRAFT_LIFE - GRACE).filter(inputs_hash=report.inputs_hash).values("pk")
    usable = same.exclude(status__in=(Status.FAILED, Status.CANCELLED)).exclude(pk__in=expiring)
    earlier = usable.first()
    if earlier and (earlier.is_active or kept.has(earlier.sha256)):
        return earlier
    _check_engine(subject, file_format)
    return enqueue_once(report, same)


def _report_of(subject: Subject, file_format: str) -> Report:
    is_profile = isinstance(subject, Project | Submission)
    offered = [key for key in CONTENT_TYPES if key != "xlsx" or not is_profile]
    if file_format not in offered:
        message = msg("Choose one of: {options}.", options=", ".join(offered))
        raise InputError(Problem(message, ("format",)))
    if isinstance(subject, Project | Submission):
        return _of_profile(subject)
    return _of_evaluation(subject)


def _check_engine(subject: Subject, file_format: str) -> None:
    if (
        file_format == "xlsx"
        and isinstance(subject, Run)
        and subject.engine_version != ENGINE_VERSION
    ):
        message = msg(
            "This result is from engine {then}, and the workbook's formulas are those of "
            "engine {now}. Evaluate the scenario again, or download it as Word or PDF.",
            then=subject.engine_version,
            now=ENGINE_VERSION,
        )
        raise InputError(message)


def _of_profile(subject: Project | Submission) -> Report:
    if isinstance(subject, Submission):
        project, dossier, number = subject.project, subject.dossier, subject.number
        moment, edition = subject.submitted_at, str(subject)
    else:
        project, dossier, number = subject, handed_in(Overview(subject)), None
        moment, edition = subject.updated_at, str(msg("Draft"))
    inputs: Document = {
        "dossier": dossier.model_dump(mode="json"),
        "number": number,
        "date": timezone.localdate(moment).isoformat(),
        "is_example": project.is_example,
    }
    title = f"{dossier.project['name']} - {edition}"
    return Report(institution_id=project.institution_id, title=title, inputs=inputs)


def _of_evaluation(job: Run | Analysis) -> Report:
    if job.status != Status.DONE:
        raise InputError(msg("There is no result to download yet."))
    source = job.scenario if isinstance(job, Run) else job.subject
    assert source, "what was analysed is archived, never deleted"
    scenario = source.scenario if isinstance(source, ScenarioStudy) else None
    scenario = job.scenario if isinstance(job, Run) else scenario
    project = scenario.owning_project if scenario else None
    facts, title = [], str(source)
    if scenario and project:
        facts = [(msg("Project"), project.name), (msg("Alternative"), scenario.alternative.name)]
        title = f"{project.name} - {scenario.alternative} - {source}"
    facts += [
        (msg("Date"), timezone.localdate(job.created_at).isoformat()),
        (msg("Identifier of the run"), str(job.pk)),
    ]
    inputs = {
        "facts": [[label.model_dump(mode="json"), fact] for label, fact in facts],
        "is_draft": bool(project and not _was_submitted(job, project)),
    }
    return Report(institution_id=source.owner_id, title=title, inputs=inputs)


def _was_submitted(job: Run | Analysis, project: Project) -> bool:
    return any(str(job.pk) in each.dossier.job_ids for each in project.submissions.all())
