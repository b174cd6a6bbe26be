import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from appraisal.models import Original, Run
from dispatch.models import PowerSystem
from tests.builders import make_alternative, make_project, make_scenario
from tests.pages import error_at, fields, rows, submit, words

NEW_SYSTEM = "/dispatch/systems/new/"


@pytest.fixture
def client(browse, owner):
    return browse(owner)


@pytest.fixture
def scenario(owner):
    return make_scenario(owner)


@pytest.fixture
def form(scenario):
    return f"/scenarios/{scenario.pk}/edit/"


def saved(row):
    row.refresh_from_db()
    return row.document


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("supply.capacity_mw", "-30", "Must be more than 0."),
        ("supply.capacity_mw", "treinta", "Enter a number."),
        ("supply.plant_factor", "120", "Must be 100 % or less."),
        ("assumptions.operating_years", "2,5", "Enter a whole number."),
        ("costs.investments.0.amount", "1,2,3", "Enter a number."),
        ("costs.investments.0.category", "Importado", "Choose one of"),
        ("name", "", "This is needed."),
    ],
)
def test_an_invalid_value_is_refused_at_its_field_with_everything_kept(
    client, scenario, form, name, typed, message
):
    before = saved(scenario)
    page = submit(client, form, {"notes": "<b>Nota</b>", name: typed})
    assert page.status_code == 422
    assert message in error_at(page, name)
    assert message in words(page, f".summary a[href='#{name}']")
    assert (fields(page)[name], fields(page)["notes"]) == (typed, "<b>Nota</b>")
    assert saved(scenario) == before


def test_an_incomplete_form_is_saved_but_not_evaluated(client, scenario, form):
    page = submit(client, form, {"supply.variable_cost_per_mwh": "", "supply.capacity_mw": "45"})
    assert error_at(page, "supply.variable_cost_per_mwh") == "This is needed."
    assert saved(scenario)["supply"]["capacity_mw"] == 45
    assert "variable_cost_per_mwh" not in saved(scenario)["supply"]
    assert not Run.objects.exists()


def test_shares_that_do_not_add_up_are_saved_and_flagged(client, form):
    line = "costs.investments.0"
    page = submit(
        client,
        form,
        {f"{line}.category": "", f"{line}.tradable_share": "60", f"{line}.fuel_share": "30 %"},
    )
    assert "add up to 90 %" in error_at(page, f"{line}.tradable_share")
    assert fields(page)[f"{line}.fuel_share"] == "30"
    assert not Run.objects.exists()


def test_block_hours_that_do_not_make_a_year_are_flagged_here_and_in_scenarios(client, form):
    page = submit(
        client, f"/dispatch/systems/{PowerSystem.objects.get().pk}/edit/", {"blocks.0.hours": "39"}
    )
    assert "The blocks add up to 8,406 h" in error_at(page, "blocks")
    assert "Demand blocks: The blocks add up to 8,406 h" in error_at(
        submit(client, form), "benefit.system"
    )


@pytest.mark.parametrize(
    ("number_format", "value", "told"),
    [("point", 1.234, "1 and a decimal part"), ("comma", 1234, "the whole number 1234")],
)
def test_an_ambiguous_number_is_read_by_the_setting_and_shown_back(
    owner, client, scenario, form, number_format, value, told
):
    owner.number_format = number_format
    owner.save()
    page = submit(client, form, {"supply.capacity_mw": "1.234"}, "save")
    assert saved(scenario)["supply"]["capacity_mw"] == value
    assert f"“1.234” was read as {told}" in words(page)


def test_changing_the_setting_does_not_reinterpret_a_form_that_is_open(owner, client, scenario):
    opened = client.get(f"/dispatch/systems/{PowerSystem.objects.get().pk}/edit/")
    owner.number_format = "comma"
    owner.save()
    again = submit(client, opened, action="add:units")
    submit(client, again)
    assert PowerSystem.objects.get().data["blocks"][1]["hours"] == 2221


def test_another_institutions_register_cannot_be_chosen(client, scenario, form, outsider):
    theirs = make_scenario(outsider).document["benefit"]["system"]
    assert (
        error_at(submit(client, form, {"benefit.system": theirs}), "benefit.system")
        == "This is needed."
    )
    assert not Run.objects.exists()


def test_adding_a_register_from_a_scenario_comes_back_with_it_chosen(client, scenario, form):
    page = submit(client, form, {"supply.capacity_mw": "45"}, "new:benefit.system")
    page = submit(client, page, {"name": "Otro sistema"})
    assert fields(page)["benefit.system"] == str(PowerSystem.objects.get(name="Otro sistema").pk)
    assert fields(page)["supply.capacity_mw"] == "45"


def test_the_way_back_cannot_lead_to_another_site(client):
    page = submit(client, f"{NEW_SYSTEM}?back=//example.org/", {"name": "Sistema"})
    assert page.redirect_chain == [(PowerSystem.objects.get().get_absolute_url(), 302)]


def test_rows_are_added_and_removed_without_saving(client):
    page = submit(
        client,
        NEW_SYSTEM,
        rows("units", {"name": "A"}, {"name": "B", "capacity_mw": "x"}),
        "add:units",
    )
    page = submit(client, page, action="remove:units:0")
    assert [fields(page)[f"units.{n}.name"] for n in (0, 1)] == ["B", ""]
    assert fields(page)["units.0.capacity_mw"] == "x"
    assert not PowerSystem.objects.exists()


def test_an_uploaded_table_is_previewed_corrected_and_kept_with_its_file(client):
    content = "Central;Potencia (kW);Costo variable;Costo 2030\nSalto;1.500,5;12,5;14\n".encode(
        "cp1252"
    )
    page = submit(
        client,
        NEW_SYSTEM,
        {"name": "Sistema", "_file.units": SimpleUploadedFile("parque.csv", content)},
        "load:units",
    )
    assert fields(page)["units.0.variable_cost_per_mwh"] == "12.5"
    assert not Original.objects.exists()
    submit(
        client, submit(client, page, {"_column.units.variable_cost_per_mwh": "3"}, "reload:units")
    )
    system = PowerSystem.objects.get()
    assert system.data["units"] == [
        {"name": "Salto", "capacity_mw": pytest.approx(1.5005), "variable_cost_per_mwh": 14}
    ]
    assert system.data["sources"] == {"units": "parque.csv"}
    assert client.get(f"/data/files/{Original.objects.get().pk}/").getvalue() == content


def test_pasted_rows_can_be_added_to_those_typed(client):
    typed = {
        **rows("blocks", {"hours": "760", "demand_mw": "150"}),
        "_paste.blocks": "8000\t80",
        "_append.blocks": "on",
    }
    page = submit(client, NEW_SYSTEM, typed, "load:blocks")
    assert [fields(page)[f"blocks.{n}.demand_mw"] for n in (0, 1)] == ["150", "80"]


def test_only_typed_cells_are_read_back_and_not_those_that_the_form_wrote(client):
    loaded = submit(client, NEW_SYSTEM, {"name": "S", "_paste.blocks": "8000\t80"}, "load:blocks")
    assert fields(loaded)["blocks.0.hours"] == "8,000"
    grown = client.post(NEW_SYSTEM, {**fields(loaded), "_action": "add:blocks"})
    typed = {"blocks.1.hours": "760", "blocks.1.demand_mw": "1,500", "_action": "save"}
    told = words(client.post(NEW_SYSTEM, {**fields(grown), **typed}, follow=True))
    assert "“1,500” was read" in told
    assert "“8,000” was read" not in told


def test_cells_that_were_pasted_but_not_loaded_stop_the_save(client):
    page = submit(client, NEW_SYSTEM, {"name": "Sistema", "_paste.blocks": "8760\t80"})
    assert "not loaded" in error_at(page, "blocks")
    assert fields(page)["_paste.blocks"] == "8760\t80"


def test_the_currency_is_fixed_once_there_are_amounts(client, owner):
    project = make_project(owner)
    submit(client, f"/projects/{project.pk}/edit/", {"currency": "NIO"})
    make_scenario(owner, alternative=make_alternative(project))
    assert "no longer be changed" in words(
        submit(client, f"/projects/{project.pk}/edit/", {"currency": "EUR"})
    )
    assert saved(project)["currency"] == "NIO"


def load_budget(client, page, name, content=b"Item,Amount,Revised,Category\nDam,200,900,tradable"):
    return submit(
        client,
        page,
        {"_file.costs.investments": SimpleUploadedFile(name, content)},
        "load:costs.investments",
    )


def test_a_column_that_was_changed_but_not_read_is_never_passed_over(client, scenario, form):
    page = submit(
        client,
        load_budget(client, form, "a.csv"),
        {"_column.costs.investments.amount": "2"},
        "save",
    )
    assert page.status_code == 422
    submit(client, page, action="save")
    assert saved(scenario)["costs"]["investments"][0]["amount"] == 900


def test_replaced_rows_name_their_new_file(client, form):
    page = load_budget(client, load_budget(client, form, "2024.csv"), "2026.csv")
    assert fields(page)["costs.sources.investments"] == "2026.csv"


def test_loaded_rows_are_written_in_the_forms_own_number_format(owner, client, scenario, form):
    opened = client.get(form)
    owner.number_format = "comma"
    owner.save()
    submit(
        client, load_budget(client, opened, "a.csv", b"Item,Amount,Category\nDam,250000,tradable")
    )
    assert saved(scenario)["costs"]["investments"][0]["amount"] == 250_000


def test_a_fraction_typed_as_a_percentage_is_queried_on_saving(client, form):
    assert "is only 0.04 %. Was 4 % meant?" in words(
        submit(client, form, {"benefit.demand_growth": "0.04"}, "save")
    )
