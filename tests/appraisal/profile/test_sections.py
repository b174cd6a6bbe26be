import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.inputs.walk import entries
from appraisal.models import Project
from appraisal.problems import InputError
from appraisal.profile.balance import balance_of
from appraisal.profile.coordinates import degrees
from appraisal.profile.drawing import draw_tree
from appraisal.profile.funding import funding_of
from appraisal.profile.overview import Overview
from appraisal.profile.pages import section_pages
from appraisal.profile.sections.trees import ProblemTree
from appraisal.profile.tasks import tasks_of
from appraisal.profile.typologies import TYPOLOGIES
from dispatch.models import PowerSystem
from tests.builders import make_alternative, make_project, make_run, make_scenario
from tests.documents import plant, scenario
from tests.pages import error_at, fields, rows, soup, submit, words


@pytest.fixture
def client(browse, owner):
    return browse(owner)


def overview(project):
    return Overview(Project.objects.get(pk=project.pk))


def lacks(project, key):
    return [
        str(lack) for task in tasks_of(overview(project)) if task.key == key for lack in task.lacks
    ]


def form(project, key):
    return f"/projects/{project.pk}/sections/{key}/edit/"


def asked(project):
    return {
        (s.key, *entry.path)
        for s in project.applicable_sections()
        for entry in entries(s.model, s.document)
    }


@pytest.mark.parametrize("typology", TYPOLOGIES)
def test_every_section_of_every_typology_opens_and_saves_empty(client, owner, typology):
    project = make_project(owner, typology=typology)
    for section in project.applicable_sections():
        page = submit(client, form(project, section.key))
        assert (page.status_code, page.request["PATH_INFO"]) == (200, section.get_absolute_url())
        assert "Needs:" in words(page)
    assert "cannot be submitted" in words(client.get(f"/projects/{project.pk}/check/"))


def test_the_typology_decides_what_is_asked(owner):
    grid, assurance, quality = (
        asked(make_project(owner, typology=t))
        for t in ("grid_generation", "transmission_assurance", "transmission_quality")
    )
    assert ("operation", "resource") in grid - assurance
    assert ("location", "route") in assurance - quality
    assert ("balance", "reading") in grid - quality


def test_changing_the_typology_loses_nothing(client, example):
    project = example("subestacion")
    submit(client, f"/projects/{project.pk}/edit/", {"typology": "local_generation"})
    submit(client, form(project, "demand"), {"analysis": "Otra cosa"})
    submit(client, f"/projects/{project.pk}/edit/", {"typology": "transmission_capacity"})
    assert overview(project).dossier.sections["demand"]["flow"] == {
        "present_peak_mw": 22,
        "growth": 0.04,
    }


@pytest.mark.parametrize(
    ("problem", "hinted"),
    [
        ("Falta de energía eléctrica", True),
        ("La comunidad NO TIENE una generadora", True),
        ("Carencia de una subestación", True),
        ("The lack of a grid", True),
        ("Obtener energía por otros medios es costoso", False),
        ("El asfaltado encarece el transporte", False),
    ],
)
def test_a_problem_worded_as_a_lack_gets_a_hint(problem, hinted):
    assert bool(list(ProblemTree.hints({"problem": problem}))) is hinted


def test_the_objective_tree_starts_from_the_problem_tree_and_must_be_reworded(client, owner):
    project = make_project(owner)
    causes = rows(
        "causes",
        {"statement": "Velas caras", "side": "supply"},
        {"statement": "Mal camino", "level": "2", "side": "supply"},
    )
    submit(
        client,
        form(project, "problem"),
        {
            "problem": "Luz cara",
            "final_effect": "Pobreza",
            **causes,
            **rows("effects", {"statement": "Poco estudio"}),
        },
    )
    opened = client.get(form(project, "objectives"))
    assert (fields(opened)["means.1.statement"], fields(opened)["means.1.level"]) == (
        "Mal camino",
        "2",
    )
    reworded = {
        "objective": "Luz barata",
        "final_end": "Bienestar",
        "means.0.statement": "Otra luz",
        "ends.0.statement": "Más estudio",
    }
    submit(client, opened, reworded)
    assert lacks(project, "objectives") == ["Putting “Mal camino” in the positive"]
    assert fields(client.get(form(project, "framework")))["rows.2.statement"] == "Otra luz"


def test_an_outline_cannot_skip_a_level(client, example):
    page = submit(client, form(example("hidro"), "problem"), {"causes.1.level": "3"})
    assert "no row of level 2" in error_at(page, "causes.1.level")


def test_an_alternative_follows_its_means_through_edits_and_notices_one_removed(client, example):
    project = example("subestacion")
    submit(
        client,
        submit(
            client, form(project, "objectives"), {"means.0.statement": "Hay holgura"}, "up:means:1"
        ),
    )
    assert overview(project).dossier.alternatives[0].document["means"] == ["Hay holgura"]
    submit(client, submit(client, form(project, "objectives"), action="remove:means:1"))
    assert lacks(project, "alternatives") == [
        "Segundo transformador de 25 MVA: Means that it acts on"
    ]


def test_a_discarded_alternative_needs_its_reason(owner):
    project = make_project(owner)
    make_alternative(project, "Diésel", discarded=True)
    assert {"Diésel: Why it was discarded", "An alternative that is not discarded"} <= set(
        lacks(project, "alternatives")
    )


outline = st.lists(
    st.fixed_dictionaries({"statement": st.text(max_size=150), "level": st.sampled_from("12345")}),
    max_size=12,
)


@given(outline, outline)
def test_a_drawn_tree_has_every_row_and_no_box_over_another(causes, effects):
    tree = draw_tree("Problema", causes, effects, "Efecto último")
    assert len(tree.boxes) == len(causes) + len(effects) + 2
    assert all(box.left >= 0 and box.left + box.width <= tree.width for box in tree.boxes)
    for a, b in itertools.combinations(tree.boxes, 2):
        assert a.top != b.top or abs(a.centre - b.centre) >= a.width


@pytest.mark.parametrize(
    ("typed", "axis", "expected"),
    [
        ("12,1364", "latitude", 12.1364),
        ("13° 15' Norte", "latitude", 13.25),
        ("86 Oeste", "longitude", -86),
        ("−86.25", "longitude", -86.25),
        ("12° 30' 36\" N", "latitude", 12.51),
        ("86°15′O", "longitude", -86.25),
        ("S 0 30", "latitude", -0.5),
        ("-0° 30'", "latitude", -0.5),
        ("86:15:00 w", "longitude", -86.25),
    ],
)
def test_coordinates(typed, axis, expected):
    assert degrees(typed, axis) == pytest.approx(expected)


@pytest.mark.parametrize(
    "typed", ["91", "12° 61'", "12.5° 30'", "12 W", "-12 S", "N 12 S", "norte", "1380000"]
)
def test_a_latitude_that_makes_no_sense_is_refused(typed):
    with pytest.raises(InputError):
        degrees(typed, "latitude")


def test_a_bad_coordinate_is_refused_at_its_field_even_in_an_unfinished_form(client, owner):
    assert "within 90" in error_at(
        submit(client, form(make_project(owner), "location"), {"latitude": "95"}), "latitude"
    )


def test_the_balance_reads_the_scenarios_own_demand(client, example):
    """Published demand and fleet: 550 MW against 610."""
    project = example("hidro")
    assert soup(client.get(form(project, "demand"))).select_one("#system").has_attr("hidden")
    assert balance_of(overview(project).dossier).tables[0].rows[0] == [3, 550, 610, 0, 640, 0]
    submit(
        client,
        f"/dispatch/systems/{PowerSystem.objects.get().pk}/edit/",
        {"blocks.0.demand_mw": "620"},
    )
    assert "out of date" in words(client.get(f"/projects/{project.pk}/sections/balance/"))
    make_run(project.recommended)
    power, energy = balance_of(overview(project).dossier).tables
    assert (power.column("deficit_without_mw")[0], energy.column("deficit_without_mwh")[0]) == (
        10,
        3930,
    )


def test_a_balance_of_flows_counts_the_optimised_supply(example):
    """Derived by hand: 22 MW growing 4% a year against 24 + 1."""
    table = balance_of(overview(example("subestacion")).dossier).tables[0]
    assert table.column("deficit_without_mw")[:4] == pytest.approx([0, 0, 0, 22 * 1.04**4 - 25])
    assert set(table.column("supply_with_mw")) == {49}


def test_a_balance_of_typed_consumers_waits_for_the_supply_and_takes_the_plant_from_the_scenario(
    owner,
):
    project = make_project(owner, typology="local_generation")
    make_run(
        make_scenario(owner, scenario(supply=plant(capacity_mw=0.02)), make_alternative(project))
    )
    homes = {
        "kind": "residential",
        "count": 100,
        "power_kw": 0.3,
        "energy_kwh_per_month": 50,
        "price_per_kwh": 0.2,
    }
    project.section("demand").store(
        {
            "consumers": {
                "classes": [homes],
                "method": "survey",
                "consumer_growth": 0.1,
                "use_growth": 0,
            }
        },
        owner,
    )
    assert balance_of(overview(project).dossier) is None
    project.section("supply").store(
        {"existing": {"capacity_mw": 0, "energy_mwh_per_year": 0}}, owner
    )
    power, energy = balance_of(overview(project).dossier).tables
    assert power.column("deficit_with_kw")[:2] == pytest.approx([10, 13])
    assert energy.column("demand_mwh")[:2] == pytest.approx([60, 66])


def test_funding_shares_out_the_scenarios_investment(example):
    """Derived by hand: 115 million in three equal years; and a budget that includes its VAT."""
    table = funding_of(overview(example("hidro") and example("geotermica")).dossier).tables[0]
    year = 115e6 / 3
    assert table.column("year_0") == pytest.approx([0.4 * year, 0.6 * year, 0])
    assert table.column("total") == pytest.approx([0.4 * year, 2.1 * year, 0.5 * year])
    assert funding_of(overview(example("subestacion")).dossier).tables[0].totals[0][
        -1
    ] == pytest.approx(2_645_000)


def test_a_year_without_funding_is_missing(client, example):
    project = example("hidro")
    submit(
        client,
        form(project, "schedule"),
        {"funding.funders.0.year": "0", "funding.funders.1.year": "0"},
    )
    assert lacks(project, "schedule") == ["Funding for year 1", "Funding for year 2"]


def levels(page):
    return [
        level
        for name, level in fields(page).items()
        if name.startswith("causes") and name.endswith("level")
    ]


def test_inserting_and_removing_keep_an_outline_whole(client, example):
    address = form(example("hidro"), "problem")  # Levels 1, 2, 3, 1, 1.
    assert levels(submit(client, address, action="insert:causes:0")) == list("122311")
    assert levels(submit(client, address, action="remove:causes:0")) == list("1211")


def test_an_inserted_row_is_the_only_difference(client, example):
    project = example("hidro")
    page = submit(client, form(project, "problem"), action="insert:causes:0")
    submit(client, page, {"causes.1.statement": "Nueva", "causes.1.side": "demand"})
    changed = soup(client.get(f"/projects/{project.pk}/history/")).select(
        ".history li:first-child tbody th"
    )
    assert {cell.text for cell in changed} == {
        "Causes",
        *(f"Causes › row 2 › {name}" for name in ("Statement", "Level", "Side")),
    }


def test_a_balance_needs_its_figures_and_says_when_a_deficit_remains(client, owner, example):
    assert "The figures of demand and supply" in lacks(make_project(owner), "balance")
    project = example("subestacion")
    submit(client, form(project, "size"), {"network.added_capacity_mw": "1"})
    assert "there is a deficit, from year 5" in words(
        client.get(f"/projects/{project.pk}/sections/balance/")
    )


@pytest.mark.parametrize(("first_month", "warned"), [(157, False), (13, True)])
def test_a_later_stage_may_be_scheduled_in_the_year_that_pays_it(
    example, owner, first_month, warned
):
    project = example("transformador")  # One year of works, and a second stage in year 13.
    schedule = project.section("schedule")
    activities = [{"name": "Etapa", "first_month": first_month, "months": 12}]
    schedule.store(schedule.document | {"activities": activities}, owner)
    codes = {n.code for page in section_pages(overview(project).dossier) for n in page.notices}
    assert ("schedule_outlasts_construction" in codes) == warned


def test_a_large_count_is_grouped_and_a_year_is_not(client, example, owner):
    project = example("transformador")
    area = project.section("area")
    area.store(area.document | {"population": 120_000}, owner)
    assert "120,000" in words(client.get(f"/projects/{project.pk}/sections/area/"))
    assert fields(client.get(form(project, "schedule")))["first_calendar_year"] == "2027"
