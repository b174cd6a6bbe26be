"""What a project and an alternative state about themselves."""

from appraisal.inputs import Inputs, choice, currency, flag, paragraph, pick, text
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.text import msg

NATURES = {
    "construction": msg("Construction"),
    "expansion": msg("Expansion"),
    "replacement": msg("Replacement"),
    "rehabilitation": msg("Rehabilitation"),
}
STUDY_LEVELS = {
    "idea": msg("Idea"),
    "profile": msg("Profile"),
    "prefeasibility": msg("Prefeasibility"),
    "feasibility": msg("Feasibility"),
}


class ProjectInputs(Inputs):
    name: str = text(
        msg("Name of the project"),
        help=msg(
            "What is done, to what, and where: “Construction of the El Salto hydroelectric plant”."
        ),
    )
    typology: str = choice(
        msg("Typology"),
        TYPOLOGIES,
        help=msg(
            "It decides which sections and methods appear. Local generation serves a place that "
            "the national grid (SIN) does not reach. Distribution brings that grid to new "
            "consumers. Transmission takes it to a new zone (coverage), relieves a full line "
            "(capacity), backs up one that fails (assurance) or corrects the voltage (quality)."
        ),
    )
    currency: str = currency(
        msg("Currency of the project"),
        default="USD",
        help=msg(
            "Every result is in this currency. It cannot change once amounts have been entered."
        ),
    )
    nature: str = choice(msg("Nature"), NATURES, default="construction")
    study_level: str = choice(msg("Level of study"), STUDY_LEVELS, default="profile")
    code: str | None = text(
        msg("Code"),
        default=None,
        help=msg("Its code in the national bank of projects, if it has one yet."),
    )


class AlternativeInputs(Inputs):
    name: str = text(
        msg("Name of the alternative"),
        help=msg("One way to reach the objective, such as “30 MW hydroelectric plant”."),
    )
    description: str | None = paragraph(msg("Description"), default=None)
    means: list[str] = pick(
        msg("Means that it acts on"),
        several=True,
        help=msg("From the objective tree. You can tick them later."),
    )
    discarded: bool = flag(
        msg("Discarded"), help=msg("It was considered, and is not taken further.")
    )
    discard_reason: str | None = paragraph(msg("Why it was discarded"), when=("discarded", True))
