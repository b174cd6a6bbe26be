import pytest
from django.core.exceptions import PermissionDenied

from appraisal.models import Observation, Project
from appraisal.problems import InputError
from appraisal.review import workflow
from dispatch.models import PowerSystem
from tests.builders import do_waiting_jobs, make_project
from tests.pages import error_at, submit, words


@pytest.fixture
def project(example):
    return example("hidro")


@pytest.fixture
def submission(project, owner):
    return workflow.submit(project, owner)


@pytest.fixture
def returned(submission, reviewer, browse):
    client = browse(reviewer)
    submit(
        client, f"/submissions/{submission.pk}/observe/?topic=service", {"text": "Cite el costo."}
    )
    decide(client, submission, "observed")
    return Observation.objects.get()


def status(project):
    return Project.objects.get(pk=project.pk).status


def decide(client, submission, outcome):
    return submit(
        client, f"/submissions/{submission.pk}/decide/", {"outcome": outcome, "reasons": "Motivos"}
    )


def edit_system(client):
    submit(
        client,
        f"/dispatch/systems/{PowerSystem.objects.get().pk}/edit/",
        {"blocks.0.demand_mw": "600"},
    )


def test_an_incomplete_profile_cannot_be_submitted(owner):
    project = make_project(owner)
    with pytest.raises(InputError, match="not complete"):
        workflow.submit(project, owner)
    assert status(project) == "draft"


def test_the_recommended_result_must_be_current(project, owner, browse):
    edit_system(browse(owner))
    assert "A current result for" in words(
        browse(owner).get(f"/projects/{project.pk}/check/"), ".summary"
    )
    with pytest.raises(InputError):
        workflow.submit(project, owner)


def test_what_is_submitted_is_what_was_checked(project, owner, teammate, browse):
    client = browse(owner)
    checked = client.get(f"/projects/{project.pk}/check/")
    submit(browse(teammate), f"/projects/{project.pk}/sections/service/edit/", {"cost": "Otro"})
    again = submit(client, checked, form="[data-submit]")
    assert "changed while you were checking" in words(again)
    submit(client, again, form="[data-submit]")
    assert status(project) == "submitted"


def test_an_edit_that_passed_the_access_check_cannot_land_after_the_submission(project, owner):
    section = project.section("service")
    workflow.submit(project, owner)
    with pytest.raises(PermissionDenied):
        section.store({"cost": "Tarde"}, owner)
    assert project.sections.get(key="service").data["cost"] != "Tarde"


def test_a_submitted_version_never_changes(submission, returned, owner, reviewer, browse):
    def read():
        return words(
            browse(reviewer).get(submission.get_absolute_url()), ".answer, .headline, table"
        )

    before = read()
    submit(
        browse(owner), f"/projects/{submission.project_id}/sections/service/edit/", {"cost": "Otro"}
    )
    submit(
        browse(owner),
        f"/scenarios/{submission.dossier.reference_id}/edit/",
        {"supply.capacity_mw": "5"},
    )
    edit_system(browse(owner))
    assert "278,295,523" in before
    assert read() == before


def test_a_profile_is_not_returned_without_an_observation(submission, reviewer, browse):
    assert "at least one observation" in error_at(
        decide(browse(reviewer), submission, "observed"), "outcome"
    )
    assert status(submission.project) == "submitted"


def test_resubmitting_needs_replies_and_shows_what_changed(
    project, submission, returned, owner, reviewer, browse
):
    client = browse(owner)
    submit(client, f"/projects/{project.pk}/sections/service/edit/", {"cost": "Son 229 millones."})
    submit(client, f"/scenarios/{project.recommended.pk}/edit/", {"supply.plant_factor": "50"})
    do_waiting_jobs()
    with pytest.raises(InputError):
        workflow.submit(project, owner)
    submit(client, f"/observations/{returned.pk}/reply/", {"text": "Ya se cita."})
    second = workflow.submit(project, owner)
    changes = words(browse(reviewer).get(second.get_absolute_url()), "#changes")
    assert status(project) == "resubmitted"
    for expected in (
        "Ya se cita.",
        "Son 229 millones.",
        "Plant factor 100 % 50 %",
        "VANBE 278,295,523 USD",
    ):
        assert expected in changes
    assert "Area of influence" not in changes
    assert not submission.allows(reviewer, "review") and not returned.allows(reviewer, "review")


@pytest.mark.parametrize("outcome", ["approved", "rejected"])
def test_a_final_decision_empties_the_queue_and_closes_the_project(
    project, submission, owner, reviewer, browse, outcome
):
    client = browse(reviewer)
    assert project.name in words(client.get("/review/"))
    decide(client, submission, outcome)
    assert status(project) == outcome
    assert "Nothing is waiting" in words(client.get("/review/"))
    assert not project.allows(owner, "change") and not project.allows(reviewer, "review")
    assert "reviewer Created: Decision on version 1: " + outcome.title() in words(
        client.get(f"/projects/{project.pk}/history/")
    )


@pytest.mark.parametrize("part", ["created", "edited", "submitted", "none"])
def test_nobody_approves_their_own_project(project, owner, teammate, browse, part):
    person = owner if part == "created" else teammate
    person.is_reviewer = True
    person.save()
    if part == "edited":
        submit(browse(person), f"/projects/{project.pk}/sections/service/edit/", {"cost": "Otro"})
    submission = workflow.submit(project, person if part == "submitted" else owner)
    browse(person).post(
        f"/submissions/{submission.pk}/decide/",
        {"_revision": "0", "outcome": "approved", "reasons": "Sí"},
    )
    assert status(project) == ("approved" if part == "none" else "submitted")


def test_a_closed_project_reads_as_it_was_submitted(project, submission, owner, browse):
    client = browse(owner)
    edit_system(client)
    page = words(client.get(project.get_absolute_url()))
    assert "17 of 17" in page and "Out of date" not in page
    assert client.get(f"/projects/{project.pk}/check/")["Location"] == submission.get_absolute_url()


def test_recommending_another_scenario_shows_how_its_inputs_differ(
    project, submission, returned, owner, reviewer, browse
):
    client = browse(owner)
    assert "With observations" in words(
        client.get(project.get_absolute_url()), "[data-task=service]"
    )
    submit(client, f"/observations/{returned.pk}/reply/", {"text": "Sí."})
    submit(
        client,
        f"/projects/{project.pk}/sections/conclusion/edit/",
        {"scenario": project.candidates[1].pk},
    )
    second = workflow.submit(project, owner)
    assert "Plant factor 100 % 55 %" in words(
        browse(reviewer).get(second.get_absolute_url()), "#changes"
    )
    assert "Superseded by Version 2" in words(client.get(submission.get_absolute_url()), ".meta")


def test_a_withdrawn_observation_no_longer_counts(submission, reviewer, browse):
    client = browse(reviewer)
    submit(client, f"/submissions/{submission.pk}/observe/?topic=service", {"text": "Por error."})
    page = submit(
        client, f"/observations/{Observation.objects.get().pk}/edit/", {"withdrawn": "on"}
    )
    assert "Por error." not in words(page)
    assert decide(client, submission, "observed").status_code == 422
