"""Files uploaded in the browser, read and evaluated by the Celery worker on PostgreSQL."""

import pytest

from tests.browser.actions import figure
from tests.services import synthetic
from tests.services.steps import describe_plant, start_run, upload_system
from tests.shared_data import SHARED_DATA, needs_shared_data

pytestmark = pytest.mark.services


def appraise(page, stack, system):
    describe_plant(page, system)
    run = start_run(page)
    costs = [figure(page, f"generation_cost_{case}_per_year") for case in ("without", "with")]
    assert stack.query("SELECT status, worker FROM appraisal_run WHERE id = %s", run) == [
        ("done", "celery")
    ]
    assert stack.query("SELECT DISTINCT worker FROM appraisal_reading") == [("celery",)]
    return costs


def test_a_synthetic_system(page, stack, tmp_path):
    upload_system(page, "Sistema sintético", *synthetic.write_files(tmp_path), synthetic=True)
    costs = appraise(page, stack, "Sistema sintético")
    assert costs == [synthetic.COST_WITHOUT, synthetic.COST_WITH]
    page.locator(".chart svg").first.wait_for()


@needs_shared_data
def test_the_rts_system(page, stack):
    """Expected: the same files dispatched hour by hour, 8,784 hours, with no outages."""
    fleet = SHARED_DATA / "fleet"
    files = fleet / "rts_thermal_units.csv", fleet / "rts_hourly_2020.csv"
    upload_system(page, "RTS", *files, synthetic=False)
    costs = appraise(page, stack, "RTS")
    print("Generation cost without and with the plant:", costs)
    assert costs == pytest.approx([885_213_007, 864_064_953], rel=0.001)
