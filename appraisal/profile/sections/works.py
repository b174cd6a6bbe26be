"""Where the project is, how large, what it consists of and how it runs (part 3)."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import AfterValidator

from appraisal.inputs import Inputs, choice, group, integer, number, paragraph, table, text
from appraisal.problems import Notice
from appraisal.profile.coordinates import Axis, degrees
from appraisal.profile.sections.market import LARGEST_MW
from appraisal.profile.sections.setting import SectionInputs
from appraisal.profile.typologies import CARRYING_FLOW, GENERATION, TYPOLOGIES
from appraisal.text import msg, qty

_NETWORKS = tuple(typology for typology in TYPOLOGIES if typology not in GENERATION)
_WITH_LINES = ("transmission_coverage", *CARRYING_FLOW, "distribution")


def _readable_as(axis: Axis) -> AfterValidator:
    def check(typed: str) -> str:
        degrees(typed, axis)
        return typed

    return AfterValidator(check)


class Location(SectionInputs):
    region: str = paragraph(
        msg("Macro-location"), help=msg("Department or region, and municipality.")
    )
    site: str = paragraph(
        msg("Micro-location"), help=msg("The site itself, and why it was chosen.")
    )
    latitude: Annotated[str, _readable_as("latitude")] = text(
        msg("Latitude"), help=msg("Such as 12.1364 or 12° 8' 11\" N.")
    )
    longitude: Annotated[str, _readable_as("longitude")] = text(
        msg("Longitude"), help=msg("Such as -86.2514 or 86° 15' 5\" W.")
    )
    substations: str | None = paragraph(
        msg("Substations involved"),
        when=("typology", *_NETWORKS),
        help=msg("New or existing, and where each is."),
    )
    route: str | None = paragraph(
        msg("Route of the lines"),
        when=("typology", *_WITH_LINES),
        help=msg("Say so if no line is built."),
    )

    @classmethod
    def hints(cls, document: dict[str, Any]) -> Iterator[Notice]:
        typed = document.get("longitude", "")
        if typed and not any(map(str.isalpha, typed)) and degrees(typed, "longitude") > 0:
            yield Notice(
                code="longitude_is_east",
                message=msg(
                    "This longitude is east of Greenwich. In the Americas it takes a minus sign, "
                    "or W."
                ),
            )


class NetworkSize(Inputs):
    added_capacity_mw: float = number(
        msg("Power that the works can carry"),
        "MW",
        le=LARGEST_MW,
        help=msg("On top of what can be carried today."),
    )
    voltages: str = text(msg("Voltage levels"), help=msg("Such as 138 / 24.9 kV."))
    line_km: float = number(
        msg("Length of the lines"), "km", le=1e5, help=msg("Enter 0 if there is none.")
    )
    transformer_count: int = integer(
        msg("Number of transformers"), help=msg("Enter 0 if there is none.")
    )
    transformer_mva: float | None = number(
        msg("Capacity of each transformer"), "MVA", le=1e5, default=None
    )


class Size(SectionInputs):
    justification: str = paragraph(
        msg("Why this size"),
        help=msg(
            "What sets it: the demand and its growth, or the resource. Say whether building in "
            "stages was considered."
        ),
    )
    network: NetworkSize | None = group(
        msg("Lines and transformers"), when=("size_from", "section")
    )
    breakers: str | None = paragraph(
        msg("Arrangement of the breakers"),
        when=("typology", "transmission_coverage"),
        help=msg("Justify anything other than a single breaker."),
    )

    @classmethod
    def hints(cls, document: dict[str, Any]) -> Iterator[Notice]:
        works = document.get("network", {}) if document["size_from"] == "section" else {}
        installed_mva = works.get("transformer_count", 0) * works.get("transformer_mva", 0)
        if 0 < installed_mva < works.get("added_capacity_mw", 0):
            message = msg(
                "The transformers add up to {rating}, less than the power to be carried.",
                rating=qty(installed_mva, "MVA"),
            )
            yield Notice(code="transformers_too_small", message=message)


class Component(Inputs):
    name: str = text(msg("Name"), aliases=("componente", "component"))
    kind: str = choice(
        msg("Kind"),
        {"component": msg("Component"), "complementary": msg("Complementary project")},
        default="component",
        help=msg(
            "A reservoir is a component of a plant. The line that connects it is a complementary "
            "project: neither gives benefits without the other."
        ),
    )
    description: str = paragraph(msg("Description"))


class Components(SectionInputs):
    parts: list[Component] = table(
        msg("Components and complementary projects"), help=msg("Their costs go in the scenario.")
    )


class Operation(SectionInputs):
    regime: str = paragraph(
        msg("How it will run"),
        help=msg("The demand that it serves, and when and how often it will be out of service."),
    )
    resource: str | None = paragraph(
        msg("Availability of the primary source"),
        when=("typology", *GENERATION),
        help=msg("The water, wind, sun or fuel, and the record that shows it."),
    )
    maintenance: str = paragraph(
        msg("How it will be maintained"), help=msg("By whom, and with what money.")
    )


class Aspects(SectionInputs):
    legal: str = paragraph(
        msg("Legal aspects"), help=msg("Licences, concessions, land titles and rights of way.")
    )
    organisation: str = paragraph(
        msg("Organisation"), help=msg("Who builds it, who owns it and who runs it.")
    )
    environment: str = paragraph(
        msg("Environmental aspects"),
        help=msg("The impacts, how they are mitigated, and the permit needed."),
    )
