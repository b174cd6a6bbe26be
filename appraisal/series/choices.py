"""What the reader asks about a file, and what a person answers."""

from collections.abc import Iterable

from pydantic import BaseModel, ConfigDict

from appraisal.problems import InputError
from appraisal.text import Text


class Choices(BaseModel):
    """Each field answers the `Question` of its name with the value of one of its options."""

    model_config = ConfigDict(frozen=True)

    columns: tuple[str, ...] = ()  # Several are summed.
    station: str | None = None
    variable: str | None = None  # Where one file stacks several, such as flow and stage.
    sheet: str | None = None
    unit: str | None = None
    dates: str | None = None  # dmy, mdy or ymd
    decimal: str | None = None  # point or comma
    duplicates: str | None = None
    step: str | None = None
    encoding: str | None = None
    negatives: str | None = None  # keep or drop
    zeros: str | None = None  # keep or drop
    spikes: str | None = None  # keep or drop


class Option(BaseModel):
    model_config = ConfigDict(frozen=True)

    value: str
    label: Text


class Question(BaseModel):
    """One control of the preview. `chosen` is what was understood, and empty while it is open."""

    model_config = ConfigDict(frozen=True)

    name: str
    prompt: Text
    options: list[Option]
    chosen: tuple[str, ...] = ()
    multiple: bool = False
    assumed: bool = False


class NeedsAnswer(InputError):
    """The file can be read in more than one way. `questions` has the settled ones too."""

    def __init__(
        self, message: Text, questions: Iterable[Question] = (), cause: Text | None = None
    ) -> None:
        super().__init__(message)
        self.cause = cause or message  # Without the codes to type, for a page that has the options.
        self.questions = list(questions)
