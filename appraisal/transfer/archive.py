"""A project archive: a zip file of `project.json`, `record.json` and files named by their hash."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from appraisal.profile.attachments import MAX_ATTACHMENTS

CONTENT, RECORD = "project.json", "record.json"
MAX_ROWS = 500  # Of each kind.

Document = dict[str, Any]
Sha256 = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]


def file_entry(sha256: str) -> str:
    return f"files/{sha256}"


class Packed(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class PackedFile(Packed):
    name: str = Field(min_length=1)
    sha256: Sha256


class PackedNotice(Packed):
    """In finished words: a template from another installation is never filled in here."""

    code: str
    level: Literal["warning", "note"]
    en: str
    es: str


class PackedEntry(Packed):
    """Of a register. Documents name it by `id`, which means nothing outside the archive."""

    register_key: str
    id: int
    document: Document
    readings: Document | None = None  # These three are a series'.
    original: PackedFile | None = None
    notices: list[PackedNotice] = []


class PackedScenario(Packed):
    id: int
    archived: bool
    document: Document
    studies: dict[str, Document]
    is_evaluated: bool


class PackedAlternative(Packed):
    archived: bool
    document: Document
    scenarios: list[PackedScenario] = Field(max_length=MAX_ROWS)


class PackedAttachment(PackedFile):
    section: str
    archived: bool


class PackedProject(Packed):
    format: Literal["preinversion.project"] = "preinversion.project"
    version: Literal[1] = 1
    project: Document
    sections: dict[str, Document]
    alternatives: list[PackedAlternative] = Field(max_length=MAX_ROWS)
    attachments: list[PackedAttachment] = Field(max_length=5 * MAX_ATTACHMENTS)
    entries: list[PackedEntry] = Field(max_length=MAX_ROWS)  # Each after those that it names.
