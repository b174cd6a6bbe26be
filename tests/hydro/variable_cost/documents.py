from appraisal.analyses.documents import evaluate_document
from appraisal.plugins import registry

# Made up so that every check passes: 9.81 × 100 × 20 × 0.9 is 17.658 MW.
SOUND = {
    "name": "El Salto",
    "hours": 8760,
    "capacity_mw": 17,
    "volume_m3": 1e7,
    "gross_mwh": 50_000,
    "net_mwh": 49_750,
    "net_head_m": 100,
    "design_flow_m3s": 20,
    "consumables_cost": 20_000,
}


def ecuador(**changes):
    return registry.example("ecuador-variable-cost") | changes


def calculation(*rows, **inputs):
    return {
        "format": "preinversion.calculator",
        "version": 1,
        "type": "hydro_variable_cost",
        "name": "Centrales",
        "periods": [SOUND | row for row in rows or [{}]],
        **inputs,
    }


def column(document, key, table="periods"):
    return evaluate_document(document).table(table).column(key)
