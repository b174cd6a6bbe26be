"""A whole profile as plain data. Pages read this, whether it is today's or a submitted version."""

import hashlib
import json
from functools import cached_property
from typing import Any, Literal

from pydantic import BaseModel

from appraisal.results import Result
from appraisal.scenarios.models import Run
from appraisal.scenarios.standing import STATES, State
from appraisal.text import Text

Document = dict[str, Any]


class ScenarioRecord(BaseModel):
    id: int
    name: str
    state: State
    run_id: str | None
    npv: float | None
    annual_cost: float | None
    verdict: str

    @property
    def label(self) -> Text:
        return STATES[self.state]


class AlternativeRecord(BaseModel):
    id: int
    document: Document
    scenarios: list[ScenarioRecord]


class AttachmentRecord(BaseModel):
    id: int
    section: str
    name: str
    is_image: bool


class Dossier(BaseModel):
    """Documents hold names in place of ids, so they read the same whatever changes later."""

    version: Literal[1] = 1
    project: Document
    sections: dict[str, Document]
    alternatives: list[AlternativeRecord]
    attachments: list[AttachmentRecord]
    reference_id: int | None  # The scenario whose figures the sections show.

    @property
    def currency(self) -> str:
        return str(self.project["currency"])

    @property
    def scenarios(self) -> dict[int, ScenarioRecord]:
        return {s.id: s for alternative in self.alternatives for s in alternative.scenarios}

    @property
    def reference(self) -> ScenarioRecord | None:
        return self.scenarios.get(self.reference_id or 0)

    @cached_property
    def run(self) -> Run | None:
        return (
            Run.objects.get(pk=self.reference.run_id)
            if self.reference and self.reference.run_id
            else None
        )

    @cached_property
    def result(self) -> Result | None:
        return self.run.result if self.run else None

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(json.dumps(self.model_dump(), sort_keys=True).encode()).hexdigest()
