"""Keeps what this version stores, for every later one to open: `python -m tests.stored.write`.

Run it once for each release. Never rewrite the files of a version that has been released.
"""

import gzip
import json
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from appraisal.analyses.documents import CALCULATOR, STUDY, evaluate_document
from appraisal.plugins import registry
from appraisal.version import VERSION
from preinversion.installed import register_plugins
from tests.backups import demo_backup

FOLDER = Path(__file__).parent


def documents():
    """At least one for each plug-in, under its key."""
    from tests.appraisal.plugins.test_contract import DOCUMENTS
    from tests.financing import random_case
    from tests.reliability.documents import outage_log

    example = registry.example
    found = {"financing": random_case(0)}
    for document in DOCUMENTS.values():
        for part in ("supply", "benefit"):
            found.setdefault(document[part]["type"], document)
    calculators = {
        "wind_site": example("cuba-wind-farm")["supply"]["site"],
        "hydro_gauge": example("small-hydro")["supply"]["river"]["gauge"],
        "outage_log": outage_log([2, 0, 3]),
        "unit_costs": example("snip-assurance")["benefit"]["lost_load"]["unit_costs"],
        **{each["type"]: each for each in map(example, registry.example_files) if "type" in each},
    }
    for key, inputs in calculators.items():
        found[key] = {**inputs, "format": CALCULATOR, "version": 1, "type": key}
    uncertain = {"variable": "assumptions.investment_scale", "low_change": -0.1, "high_change": 0.4}
    local = {
        "capacity_mw": 5,
        "cost_per_mwh": 250,
        "displaced_cost_per_mwh": 120,
        "fixed_cost_per_year": 1e5,
    }
    studies = {
        "sensitivity": ("snip-dispatch", {"stress": {}}),
        "monte_carlo": ("snip-dispatch", {"draws": 200, "ranges": [uncertain]}),
        "dispatch_year": ("snip-dispatch", {"year": 5}),
        "wind_farm_variants": ("cuba-wind-farm", {}),
        "hydro_sizing": ("hydro-to-grid", {"count": 10}),
        "capacity_options": ("capacity-expansion", {"with_generation": True, "generation": local}),
    }
    for key, (name, inputs) in studies.items():
        found[key] = {
            **inputs,
            "format": STUDY,
            "version": 1,
            "type": key,
            "scenario": example(name),
        }
    return found


def main():
    register_plugins()
    kept = {}
    for key, document in documents().items():
        result = evaluate_document(document)
        kept[key] = {"document": document, "engine": result.engine_version, "values": result.values}
    content = gzip.compress(json.dumps(kept).encode(), mtime=0)
    (FOLDER / f"{VERSION}-documents.json.gz").write_bytes(content)
    with TemporaryDirectory() as folder:
        shutil.copyfile(demo_backup(Path(folder)), FOLDER / f"{VERSION}-database.zip")


if __name__ == "__main__":
    main()
