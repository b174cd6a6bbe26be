"""The sample files are synthetic, and their figures are worked by hand."""

from datetime import timedelta

import pandas as pd
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from appraisal.models import Original, Reading, Series
from appraisal.series import limits
from appraisal.uploads import models
from appraisal.uploads.store import kept, pending, stored_series
from dispatch.models import PowerSystem
from tests.builders import do_waiting_jobs, make_run, make_scenario
from tests.documents import codes, result_of
from tests.pages import soup, submit, words

FLOW = "Fecha;Valor\n13/01/2020;1,5\n14/01/2020;2,25\n15/01/2020;10,75\n"
ANSWERS = "form[data-answers]"


@pytest.fixture
def client(browse, owner):
    return browse(owner)


def when_read(client, waiting):
    assert soup(waiting).select("#job"), "A worker reads the file, not the page."
    do_waiting_jobs()
    return client.get(waiting.request["PATH_INFO"])


def upload(client, text, kind="flow", name="río.csv"):
    return when_read(
        client,
        client.post(
            f"/data/upload/{kind}/", {"file": SimpleUploadedFile(name, text.encode())}, follow=True
        ),
    )


def answer(client, page, **answers):
    return when_read(client, submit(client, page, answers, form=ANSWERS))


def test_nothing_is_kept_before_the_preview_is_accepted(client):
    page = upload(client, FLOW)
    assert "Valid readings 3" in words(page, ".facts")
    assert "Assumed" in words(page, "label[for=unit]")
    assert soup(page).select("[data-chart]")
    assert not Series.objects.exists() and not Original.objects.exists()

    submit(client, page)
    series = Series.objects.get()
    assert stored_series(series.sha256).values.sum() == 14.5
    download = client.get(f"/data/files/{series.original_id}/")
    assert download.getvalue() == FLOW.encode()
    assert download["Content-Disposition"].startswith("attachment")


def test_an_assumed_unit_can_be_corrected_or_confirmed(client):
    page = upload(client, FLOW)
    assert "Maximum 0.01075 m³/s" in words(answer(client, page, unit="l/s"))
    assert "Assumed" not in words(answer(client, page, **{"confirm.unit": "on"}), "label[for=unit]")


def test_an_ambiguous_file_cannot_be_kept_until_its_question_is_answered(client):
    page = upload(client, "fecha,caudal m3/s\n01/01/2020,1\n01/02/2020,2\n01/03/2020,3\n")
    assert not soup(page).select("form.editor")
    assert (
        client.post(page.request["PATH_INFO"], {"_revision": "0", "name": "x"}).status_code == 403
    )
    assert "Step Monthly" in words(answer(client, page, dates="dmy"))
    assert "Step Daily" in words(answer(client, page, dates="mdy"))


def test_a_question_shows_its_options_in_words_and_no_codes(client):
    days = (f"{station};{day}/01/2020;1" for station in ("Alta", "Baja") for day in range(13, 20))
    page = upload(client, "\n".join(["Estación;Fecha;Caudal m3/s", *days]))
    assert words(page, ".summary p") == "The file holds several stations or series."
    assert "Alta Baja All, added up" in words(page, "select#station")


def test_pasted_cells_and_a_file_with_the_same_readings_share_a_hash(client):
    submit(client, upload(client, FLOW))
    pasted = "2020-01-13\t1.5\n2020-01-14\t2.25\n2020-01-15\t10.75"
    page = when_read(client, client.post("/data/upload/flow/", {"pasted": pasted}, follow=True))
    assert "The same readings are already kept as: río" in words(page)


def test_a_file_that_is_no_series_fails_with_its_cause(client):
    page = upload(client, "Estimado colega:\nle envío los datos mañana.\n")
    assert "The file could not be read" in words(page)
    assert "The program failed" not in words(page)


def test_a_file_past_the_limit_is_refused_before_it_is_stored(client, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10)
    page = client.post("/data/upload/flow/", {"file": SimpleUploadedFile("a.csv", FLOW.encode())})
    assert "larger than the limit" in words(page)
    assert not Reading.objects.exists()


def test_housekeeping_discards_only_what_was_not_kept(client, monkeypatch):
    submit(client, upload(client, FLOW))
    monkeypatch.setattr(models, "UNKEPT_LIFE", timedelta(seconds=-1))
    models.discard_unkept_uploads()
    series = Series.objects.get()
    assert not Reading.objects.exists() and not pending.has(series.sha256)
    assert kept.has(series.sha256) and kept.has(series.original.sha256)


def test_a_teammates_series_reaches_a_run_and_its_portable_document(client, browse, teammate):
    hours = pd.date_range("2021-01-01", periods=8760, freq="h")
    load = "time,load_mw\n" + "\n".join(f"{hour},{300 + 10 * hour.hour}" for hour in hours)
    submit(client, upload(client, load, "demand"), {"synthetic": "on"})
    scenario, theirs = make_scenario(teammate), browse(teammate)
    submit(
        theirs,
        f"/dispatch/systems/{PowerSystem.objects.get().pk}/edit/",
        {"demand_basis": "hourly", "load": Series.objects.get().pk},
    )
    run = make_run(scenario)
    assert run.result.values["demand_mwh"] == pytest.approx(415 * 8760)
    assert "synthetic_series" in codes(run.result)
    assert run.inputs["benefit"]["system"]["load"]["sha256"] == Series.objects.get().sha256
    assert result_of(theirs.get(f"/runs/{run.pk}/document/").json()).values == run.result.values


def test_the_tables_of_a_web_page_are_joined_on_request(client):
    def table(days):
        rows = "".join(f"<tr><td>{day}/01/2020<td>{day},5" for day in days)
        return f"<table><tr><th>Fecha<th>Caudal{rows}</table>"

    page = upload(client, table((13, 14, 15)) + table((16, 17)), name="caudales.xls")
    assert "Valid readings 5" in words(answer(client, page, sheet="all"), ".facts")
