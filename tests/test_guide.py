"""The user guide prints what its project gives today."""

import json

from tests.documents import line, plant, result_of, scenario, snip_dispatch
from tests.services.compose import ROOT

GUIDE = (ROOT / "docs/guia.md").read_text(encoding="utf-8")
SHIPPED = json.loads((ROOT / "appraisal/migrations/0002_price_sets.json").read_text("utf-8"))


def el_salto(plant_factor=0.55, **parts):
    return scenario(
        supply=plant(technology="hydro", capacity_mw=5, plant_factor=plant_factor),
        benefit=snip_dispatch()["benefit"],
        investments=[line(amount=9e6), line(amount=6e6, category="tradable")],
        operation=[line(amount_per_year=3e5)],
        prices=SHIPPED[0],
        **parts,
    )


def test_the_social_figures():
    values = result_of(el_salto()).values
    assert f"| {values['npv']:,.0f} USD |" in GUIDE
    assert f"| {100 * values['irr'][0]:.2f} % |" in GUIDE
    assert f"| {values['benefit_cost_ratio']:.2f} |" in GUIDE
    assert f"| {values['lcoe_per_mwh']:.2f} USD/MWh |" in GUIDE
    assert f"cae a {result_of(el_salto(0.4)).values['npv']:,.0f} USD" in GUIDE


def test_the_financial_figures():
    terms = {"revenue": "energy", "price_per_mwh": 100, "vat": "exempt"}
    terms |= {"discount_rate": 0.1, "inflation": 0.02, "income_tax_rate": 0.3}
    values = result_of(el_salto(with_financing=True, financing=terms)).values
    assert f"−{-values['project_npv']:,.0f} USD" in GUIDE
    assert f"tarifa de {values['break_even_price_per_mwh']:.2f} USD/MWh" in GUIDE
