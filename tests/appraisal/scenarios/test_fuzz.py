"""Any document that validates gives finite figures or a clear message."""

import json
import math
import os
import random
from contextlib import suppress

import pytest

from appraisal.analyses.documents import evaluate_document
from appraisal.inputs.declare import SMALLEST_AMOUNT
from appraisal.inputs.spec import NUMERIC_KINDS
from appraisal.inputs.validation import fields_along
from appraisal.inputs.walk import entries
from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.scenarios.document import model_of
from appraisal.text import Locale
from tests.financing import random_case

TRIALS = int(os.environ.get("FUZZ_TRIALS", 12))  # For each document. Raise it for a long search.
DOCUMENTS = {name: registry.example(name) for name in registry.example_files}
DOCUMENTS["financed"] = random_case(0)


def model_for(document):
    return (
        model_of(document)
        if "supply" in document
        else registry.calculators[document["type"]].inputs
    )


def bounds(model, path):
    outer = [step for step in fields_along(model, path[:-1]) if not isinstance(step, int)]
    declared = (outer[-1].model if outer else model).model_fields[path[-1]].metadata
    found = {
        name: getattr(m, name)
        for m in declared
        for name in ("ge", "gt", "le", "lt")
        if hasattr(m, name)
    }
    low = (
        found["ge"]
        if "ge" in found
        else max(math.nextafter(found["gt"], math.inf), found["gt"] + SMALLEST_AMOUNT)
    )
    return low, found["le"] if "le" in found else math.nextafter(found["lt"], -math.inf)


def awkward(rng, model, entry):
    spec = entry.field.spec
    if spec.kind == "boolean":
        return not entry.value
    if spec.kind == "choice":
        return rng.choice(list(spec.options))
    low, high = bounds(model, entry.path)
    usual = entry.value or 1
    value = rng.choice(
        [low, high, 0, 5e-324, 1e-9, 1, usual * 1000, usual / 1000, rng.uniform(low, high)]
    )
    value = min(max(value, low), high)
    return round(value) if spec.kind == "integer" else value


def mutated(rng, original):
    document, model = json.loads(json.dumps(original)), model_for(original)
    kinds = (*NUMERIC_KINDS, "boolean", "choice")
    open_to_change = [e for e in entries(model, document) if e.field.spec.kind in kinds]
    changes = {
        e.path: awkward(rng, model, e) for e in rng.sample(open_to_change, rng.randint(1, 3))
    }
    for path, value in changes.items():
        holder = document
        for step in path[:-1]:
            holder = holder[step]
        holder[path[-1]] = value
    return document, changes


@pytest.mark.parametrize("name", DOCUMENTS)
def test_inputs_at_the_ends_of_their_ranges(name):
    rng, evaluated, faults = random.Random(name), 0, []
    for _ in range(TRIALS):
        document, changes = mutated(rng, DOCUMENTS[name])
        try:
            with suppress(InputError):
                json.dumps(evaluate_document(document).published(Locale("es")), allow_nan=False)
                evaluated += 1
        except Exception as fault:
            faults.append(f"{changes}: {fault!r:.200}")
    assert not faults, "\n".join(faults)
    assert evaluated >= TRIALS / 6
