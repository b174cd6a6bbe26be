from dataclasses import dataclass
from typing import Literal

from appraisal.inputs import Inputs, choice
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.text import Text, msg


class SectionInputs(Inputs):
    """The project's typology is filled in, so that an input may depend on it with `when`."""

    typology: str = choice(msg("Typology"), TYPOLOGIES)


@dataclass(frozen=True)
class SectionKind:
    key: str
    stage: Literal["identification", "formulation"]
    title: Text
    lead: Text
    inputs: type[SectionInputs]
    typologies: tuple[str, ...] = tuple(TYPOLOGIES)
