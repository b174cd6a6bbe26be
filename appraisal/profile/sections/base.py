from dataclasses import dataclass
from typing import Literal

from appraisal.profile.sections.setting import SectionInputs
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.text import Text

Stage = Literal["identification", "formulation", "evaluation"]


@dataclass(frozen=True)
class SectionKind:
    key: str
    stage: Stage
    title: Text
    lead: Text
    inputs: type[SectionInputs]
    typologies: tuple[str, ...] = tuple(TYPOLOGIES)
