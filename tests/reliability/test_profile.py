import pytest

from appraisal.inputs.base import active_fields
from appraisal.profile.sections.market import Demand, Supply
from appraisal.profile.sections.setting import SETTING, section_setting


@pytest.mark.parametrize(
    ("typology", "methods", "asked"),
    [
        ("transmission_assurance", None, {"mechanism"}),
        ("transmission_assurance", ("none", "given_streams"), {"flow", "carrying", "contingency"}),
        ("transmission_capacity", None, set()),
        ("transmission_quality", None, set()),
        ("transmission_quality", ("none", "cost_efficiency"), {"reactive", "installed_mvar"}),
    ],
)
def test_the_profile_asks_only_for_figures_that_the_scenario_lacks(typology, methods, asked):
    setting = section_setting(typology, methods)
    names = {field.name for model in (Demand, Supply) for field in active_fields(model, setting)}
    assert names - {*SETTING, "analysis", "restrictions", "optimisation"} == asked
