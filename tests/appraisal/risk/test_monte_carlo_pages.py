"""The form's proposals come from the scenario's run, and without one from the study's own job."""

import pytest

from appraisal.analyses.documents import STUDY, evaluate_document
from appraisal.models import Analysis
from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.risk.montecarlo.proposals import proposal
from appraisal.uploads.store import stored_series
from tests.builders import do_waiting_jobs, make_run, make_scenario
from tests.documents import codes, line, scenario
from tests.pages import fields, soup, submit, words

SIMPLE = scenario(investments=[line(amount=900)])


def form_of(saved):
    return f"/scenarios/{saved.pk}/studies/monte_carlo/edit/"


def ranged(page):
    return [key for name, key in fields(page).items() if name.endswith(".variable") and key]


def test_the_form_proposes_what_the_command_line_does(owner, browse):
    saved, client = make_scenario(owner, registry.example("small-hydro")), browse(owner)
    unevaluated = client.get(form_of(saved))
    assert not ranged(unevaluated)
    assert soup(unevaluated).select("[name=resample_years]")
    make_run(saved)
    page, proposed = client.get(form_of(saved)), proposal(saved.opened(), stored_series)
    assert ranged(page) == [row["variable"] for row in proposed["ranges"]] != []
    assert "resample_years" in fields(page)


def test_after_an_edit_the_worker_proposes_for_the_new_inputs(owner, browse):
    saved, client = make_run(make_scenario(owner, SIMPLE)).scenario, browse(owner)
    costs = scenario(investments=[line(amount=900)], operation=[line(amount_per_year=30)])["costs"]
    saved.store(saved.document | {"costs": costs}, owner)
    page = client.get(form_of(saved))
    assert not ranged(page)
    assert not soup(page).select("[name=resample_years]")
    waiting = submit(client, page, {"draws": "100"})
    do_waiting_jobs()
    assert words(client.get(waiting.request["PATH_INFO"]), "[data-code=proposed_ranges]")
    settings = proposal(saved.opened(), stored_series)
    assert "assumptions.operation_scale" in [row["variable"] for row in settings["ranges"]]
    job = Analysis.objects.get()
    assert job.result.values == evaluate_document(job.inputs | settings).values


def test_a_run_does_not_fail_for_want_of_proposals(owner, monkeypatch):
    def refuse(*given):
        raise FloatingPointError

    monkeypatch.setattr("appraisal.risk.montecarlo.proposals.measure", refuse)
    run = make_run(make_scenario(owner, SIMPLE))
    assert (run.status, run.proposed_settings) == ("done", {})


def test_with_nothing_to_propose_a_range_is_asked_for(monkeypatch):
    monkeypatch.setattr("appraisal.risk.montecarlo.proposals.variables", lambda scenario: [])
    with pytest.raises(InputError, match="ranges: Give at least one input a range"):
        evaluate_document(
            {"format": STUDY, "version": 1, "type": "monte_carlo", "scenario": SIMPLE}
        )


@pytest.mark.parametrize(
    ("ticked", "said"),
    [(False, {"proposed_ranges"}), (True, {"years_resampled", "only_water_varies"})],
)
def test_without_ranges_the_water_is_drawn_only_if_asked(ticked, said):
    settings = {"format": STUDY, "version": 1, "type": "monte_carlo", "draws": 100}
    result = evaluate_document(
        settings | {"resample_years": ticked, "scenario": registry.example("small-hydro")}
    )
    assert codes(result) & {"proposed_ranges", "years_resampled", "only_water_varies"} == said
