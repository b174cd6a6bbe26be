"""The diagnoses of part 2.A of the methodology."""

from appraisal.inputs import Inputs, choice, integer, paragraph, table, text
from appraisal.profile.sections.setting import SectionInputs
from appraisal.text import msg


class Area(SectionInputs):
    extent: str = paragraph(
        msg("What the area covers"),
        help=msg(
            "The site of the works and, for local generation or distribution, the zone that will "
            "be served."
        ),
    )
    population: int | None = integer(msg("People who live there"), default=None)
    social: str = paragraph(
        msg("Social conditions"),
        help=msg("Settlements, poverty, health, schooling, and indigenous peoples."),
    )
    economic: str = paragraph(
        msg("Economic conditions"), help=msg("What people produce and live on.")
    )
    physical: str = paragraph(
        msg("Physical conditions"),
        help=msg("Terrain, climate, access, and resources of water, wind and sun."),
    )
    disaster_risk: str = paragraph(
        msg("Disaster risk"),
        help=msg("The hazards, and how exposed the works and the people would be."),
    )


class Stakeholder(Inputs):
    name: str = text(msg("Group"), aliases=("involucrado", "actor", "stakeholder", "nombre"))
    interests: str = paragraph(msg("Interests"), aliases=("interes",))
    position: str = choice(
        msg("Position"),
        {
            "for": msg("In favour"),
            "neutral": msg("Neutral"),
            "divided": msg("Divided"),
            "against": msg("Against"),
        },
    )
    stage: str | None = choice(
        msg("Stage"),
        {"construction": msg("Construction"), "operation": msg("Operation")},
        default=None,
        help=msg("When the interest matters most. Empty: throughout."),
    )


class Stakeholders(SectionInputs):
    groups: list[Stakeholder] = table(
        msg("Stakeholders"), help=msg("Those who gain, those who lose, and those who decide.")
    )
    participation: str | None = paragraph(msg("How they were consulted"), default=None)


class Service(SectionInputs):
    delivery: str = paragraph(
        msg("How the service is obtained today"),
        help=msg(
            "With what people, equipment and infrastructure. For a plant on the grid, the "
            "generation mix; for a village, what it uses instead of electricity."
        ),
    )
    cost: str = paragraph(
        msg("What it costs"), help=msg("To those who use it and to those who provide it.")
    )
    quality: str = paragraph(
        msg("Its quality and limits"),
        help=msg("The shortfall or inefficiency that calls for a project."),
    )
