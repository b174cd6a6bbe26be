import pytest

from appraisal.analyses.documents import evaluate_document
from tests.documents import codes, result_of
from tests.wind.supplies import RAMP, analysed, curve, farm, site, sold


@pytest.mark.parametrize(
    ("measured_m", "warned"), [(39, True), (40, False), (160, False), (161, True)]
)
def test_wind_carried_far_up_or_down_to_a_hub_of_80_m(measured_m, warned):
    result = result_of(sold(farm(site=site(height_m=measured_m))))
    assert ("wind_far_extrapolated" in codes(result)) == warned


def test_an_open_last_class_closed_at_a_high_speed():
    """With 1% from 15 to 80 m/s, ∫v³ gives 1,573 of a mean cube of 2,081: 76%."""

    def ending_at(top):
        classes = [(0, 5, 40), (5, 10, 45), (10, 15, 14), (15, top, 1)]
        rows = [{"from_ms": low, "to_ms": high, "frequency": n} for low, high, n in classes]
        return analysed(site("table", classes=rows))

    assert "wind_class_too_wide" not in codes(ending_at(20))
    (notice,) = ending_at(80).warnings
    assert notice.code == "wind_class_too_wide" and "76" in str(notice.message)


def test_variants_warn_about_the_losers_too():
    candidates = [
        {"curve": curve(RAMP[:3], name="Corta")},
        {"curve": curve([(v, 2 * p) for v, p in RAMP], 4000, 140, "Grande")},
    ]
    study = {"format": "preinversion.study", "version": 1, "type": "wind_farm_variants"}
    result = evaluate_document(study | {"candidates": candidates, "scenario": sold(farm())})
    said = {notice.code: str(notice.message) for notice in result.warnings}
    assert "Corta" not in str(result.verdict.title) and "Corta" in said["wind_above_curve"]
    assert "Grande" in said["variant_above_target"]


@pytest.mark.parametrize(("per_mwh", "warned"), [(0, True), (12, False)])
def test_upkeep_by_the_mwh_counts_as_o_and_m(per_mwh, warned):
    result = result_of(sold(farm(upkeep_per_mwh=per_mwh, upkeep_per_kw_year=0)))
    assert ("no_operation_cost" in codes(result)) == warned
