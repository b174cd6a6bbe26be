"""What a section is told about its project, so that it asks only for what applies.

A figure is entered once. Where the scenario's method already holds the demand, or its supply the
size, the sections show those figures instead of asking for them.
"""

from collections.abc import Iterator
from typing import Any

from appraisal.inputs import Inputs, choice
from appraisal.plugins import registry
from appraisal.problems import Notice
from appraisal.profile.typologies import CARRYING_FLOW, GENERATION, SERVING_CONSUMERS, TYPOLOGIES
from appraisal.text import msg, verbatim

SETTING = ("typology", "demand_from", "size_from", "contingency_from")


def _among(*keys: str) -> Any:
    return choice(verbatim(""), {key: verbatim(key) for key in keys})


class SectionInputs(Inputs):
    """These are filled in, never shown, and serve the other inputs' `when`."""

    typology: str = choice(msg("Typology"), TYPOLOGIES)
    demand_from: str = _among("scenario", "consumers", "system", "flow", "reactive_power")
    size_from: str = _among("scenario", "section", "demand")
    contingency_from: str = _among("scenario", "section", "nowhere")

    @classmethod
    def hints(cls, document: dict[str, Any]) -> Iterator[Notice]:
        """Advice on a document that may be incomplete. It never blocks anything."""
        yield from ()


def section_setting(typology: str, methods: tuple[str, str] | None) -> dict[str, str]:
    """`methods` are the reference scenario's. Without one, the typology's usual ones."""
    supply = (
        registry.supplies[methods[0]]
        if methods
        else registry.offered(registry.supplies, typology)[0]
    )
    benefit = (
        registry.benefits[methods[1]]
        if methods
        else registry.offered(registry.benefits, typology)[0]
    )
    if typology == "transmission_quality":
        demand_from, size_from = "reactive_power", "demand"
    else:
        demand_from = (
            "consumers"
            if typology in SERVING_CONSUMERS
            else "flow"
            if typology in CARRYING_FLOW
            else "system"
        )
        size_from = "scenario" if supply.has_capacity or typology in GENERATION else "section"
    contingency_from = "scenario" if benefit.models_demand else "section"
    return {
        "typology": typology,
        "demand_from": "scenario" if benefit.models_demand else demand_from,
        "size_from": size_from,
        "contingency_from": contingency_from if typology == "transmission_assurance" else "nowhere",
    }
