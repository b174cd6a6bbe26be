"""A whole profile as plain data. Pages read this, whether it is today's or a submitted version."""

import hashlib
import json
from functools import cached_property
from typing import Any, Literal

from pydantic import BaseModel

from appraisal.problems import Notice
from appraisal.results import Result
from appraisal.scenarios.models import Run
from appraisal.scenarios.standing import STATES, State
from appraisal.text import Text, msg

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

    @property
    def evaluated(self) -> list[ScenarioRecord]:
        return [scenario for scenario in self.scenarios if scenario.run_id]


class AnalysisRecord(BaseModel):
    """A study's result that was current for its scenario."""

    id: str
    scenario_id: int
    key: str
    label: Text


class AttachmentRecord(BaseModel):
    id: int
    section: str
    name: str
    is_image: bool


class Finding(BaseModel):
    notice: Notice
    scenarios: list[str] = []


_CHECK_STATES = {
    "flagged": msg("Needs a look"),
    "unchecked": msg("Could not be checked in full"),
    "clear": msg("Nothing found"),
}


class CheckRecord(BaseModel):
    code: str
    title: Text
    findings: list[Finding]

    @property
    def state(self) -> str:
        if any(finding.notice.level == "warning" for finding in self.findings):
            return "flagged"
        return "unchecked" if self.findings else "clear"

    @property
    def label(self) -> Text:
        return _CHECK_STATES[self.state]


class Dossier(BaseModel):
    """Documents hold names in place of ids, so they read the same whatever changes later."""

    version: Literal[1] = 1
    project: Document
    sections: dict[str, Document]
    alternatives: list[AlternativeRecord]
    attachments: list[AttachmentRecord]
    reference_id: int | None  # The scenario whose figures the sections show.
    # Added when it is handed in.
    checks: list[CheckRecord] = []
    institution: str = ""
    analyses: list[AnalysisRecord] = []

    @property
    def job_ids(self) -> set[str]:
        runs = (scenario.run_id for scenario in self.scenarios.values() if scenario.run_id)
        return {*runs, *(analysis.id for analysis in self.analyses)}

    @property
    def currency(self) -> str:
        return str(self.project["currency"])

    @property
    def scenarios(self) -> dict[int, ScenarioRecord]:
        return {s.id: s for alternative in self.alternatives for s in alternative.scenarios}

    @property
    def in_play(self) -> list[AlternativeRecord]:
        return [a for a in self.alternatives if not a.document.get("discarded")]

    @property
    def flagged(self) -> list[CheckRecord]:
        return [check for check in self.checks if check.state == "flagged"]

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
