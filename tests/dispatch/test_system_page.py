import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from dispatch.models import PowerSystem
from tests.pages import error_at, fields, rows, submit
from tests.shared_data import SHARED_DATA, needs_shared_data

SYNTHETIC = (
    b"plant_name\ttechnology\tcapacity_mw\theat_rate\tovernight_cost\tfixed_o_m\tvariable_o_m\n"
    b"A\tOil\t50\t8\t0\t900\t4\nB\tWind_EP\t40\t0\t0\t900\t5\n"
)


def uploaded(client, content):
    typed = {
        "name": "SIN",
        "year": "2015",
        **rows("blocks", {"hours": "8760", "demand_mw": "60"}),
        "_file.units": SimpleUploadedFile("a.tab", content),
    }
    return submit(client, submit(client, "/dispatch/systems/new/", typed, "load:units"))


def asked(page):
    return {
        name: column
        for key, name in fields(page).items()
        if key.startswith("technologies.") and key.endswith(".name")
        for column in ("fuel_price_per_mmbtu", "availability")
        if error_at(page, key.replace("name", column))
    }


def test_the_page_asks_for_what_a_fleet_lacks_and_then_takes_it(browse, owner):
    page = uploaded(browse(owner), SYNTHETIC)
    assert asked(page) == {"Oil": "fuel_price_per_mmbtu", "Wind_EP": "availability"}
    submit(
        browse(owner),
        page,
        {"technologies.0.fuel_price_per_mmbtu": "12", "technologies.1.availability": "40"},
    )
    assert not PowerSystem.objects.get().problems()


@needs_shared_data
def test_nicaraguas_fleet(browse, owner):
    page = uploaded(
        browse(owner), (SHARED_DATA / "fleet/nicaragua_switch_existing_plants.tab").read_bytes()
    )
    assert asked(page) == {
        "Bio_Solid_Steam_Turbine_EP": "fuel_price_per_mmbtu",
        "DistillateFuelOil_Internal_Combustion_Engine_EP": "fuel_price_per_mmbtu",
        "Hydro_NonPumped": "availability",
        "Hydro_RoR_EP": "availability",
        "Wind_EP": "availability",
    }
    system = PowerSystem.objects.get()
    assert (system.unit_count, system.capacity_mw) == (44, pytest.approx(1372.2))
    assert system.data["units"][0] == {
        "name": "MonteRosa",
        "technology": "Bio_Solid_Steam_Turbine_EP",
        "capacity_mw": 54.5,
        "heat_rate_mmbtu_per_mwh": 9.035,
        "upkeep_per_mwh": 4.480182,
        "entry_year": 1998,
    }
