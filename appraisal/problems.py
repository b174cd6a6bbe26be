"""What the user is told: problems that stop a calculation, and notices that qualify it."""

from dataclasses import dataclass, replace
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict

from appraisal.text import Text

Path = tuple[str | int, ...]

# A form saves what is missing or inconsistent with other fields, but not an invalid value.
ProblemKind = Literal["missing", "invalid", "inconsistent"]


def dotted(path: Path) -> str:
    return ".".join(map(str, path))


@dataclass(frozen=True)
class Problem:
    message: Text
    path: Path = ()
    kind: ProblemKind = "invalid"

    def under(self, *prefix: str | int) -> Self:
        return replace(self, path=(*prefix, *self.path))

    def __str__(self) -> str:
        return f"{dotted(self.path)}: {self.message}" if self.path else str(self.message)


class InputError(ValueError):
    """Bad input, with messages fit to show. Any other exception is a fault of ours."""

    def __init__(self, *problems: Problem | Text) -> None:
        super().__init__()
        self.problems = [Problem(p) if isinstance(p, Text) else p for p in problems]

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def missing(message: Text, *path: str | int) -> InputError:
    return InputError(Problem(message, path, "missing"))


def inconsistent(message: Text, *path: str | int) -> InputError:
    return InputError(Problem(message, path, "inconsistent"))


class Notice(BaseModel):
    """A warning with a stable code. The `note` level only informs."""

    model_config = ConfigDict(frozen=True)

    code: str
    message: Text
    level: Literal["warning", "note"] = "warning"
