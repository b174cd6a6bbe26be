"""The record of one reading: the answers given, the questions settled and the notices raised."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from appraisal.problems import Notice
from appraisal.series.choices import Choices, NeedsAnswer, Option, Question
from appraisal.text import Text, listing, msg, verbatim
from appraisal.text.folding import fold

_MOST_LISTED = 12
_MOST_LINE_RANGES = 6
_LONGEST_QUOTE = 40


@dataclass
class Inquiry:
    choices: Choices = field(default_factory=Choices)
    questions: list[Question] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def warn(self, code: str, message: Text) -> None:
        self._add(Notice(code=code, message=message))

    def note(self, code: str, message: Text) -> None:
        self._add(Notice(code=code, message=message, level="note"))

    def _add(self, notice: Notice) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def answered(self, name: str) -> bool:
        return bool(getattr(self.choices, name))

    def settle(
        self,
        name: str,
        prompt: Text,
        options: Mapping[str, Text],
        understood: str | None,
        *,
        doubt: Text | None = None,
        assumed: bool = False,
        answer: str | None = None,
    ) -> str:
        """The person's answer, else what was understood. With neither, stop and state the doubt."""
        answer = answer or getattr(self.choices, name)
        question = ask(name, prompt, options, [understood] if understood else [], assumed=assumed)
        return self.resolve(question, [answer] if answer else [], doubt)[0]

    def resolve(
        self, question: Question, answers: Sequence[str], doubt: Text | None = None
    ) -> tuple[str, ...]:
        chosen = tuple(dict.fromkeys(self._option(question, answer) for answer in answers))
        if chosen and chosen != question.chosen:
            question = question.model_copy(update={"chosen": chosen, "assumed": False})
        elif chosen:
            question = question.model_copy(update={"assumed": False})
        if not question.chosen:
            raise self._stop(question, doubt or question.prompt)
        self.questions.append(question)
        return question.chosen

    def reopen(self, cause: Text) -> NeedsAnswer:
        """For an answer to the last question that the file then contradicts."""
        return self._stop(self.questions.pop(), cause)

    def _option(self, question: Question, answer: str) -> str:
        values = [option.value for option in question.options]
        if found := matching(answer, values):
            return found
        cause = msg("“{answer}” is not among the options for this file.", answer=excerpt(answer))
        raise self._stop(question, listing([cause, question.prompt], " "))

    def _stop(self, question: Question, cause: Text) -> NeedsAnswer:
        options = quoted(map(_as_typed, question.options))
        message = msg("{cause} Choose from: {options}.", cause=cause, options=options)
        still_open = question.model_copy(update={"chosen": (), "assumed": False})
        return NeedsAnswer(message, [*self.questions, still_open], cause)


def ask(
    name: str,
    prompt: Text,
    options: Mapping[str, Text],
    understood: Iterable[str] = (),
    *,
    multiple: bool = False,
    assumed: bool = False,
) -> Question:
    return Question(
        name=name,
        prompt=prompt,
        options=[Option(value=value, label=label) for value, label in options.items()],
        chosen=tuple(understood),
        multiple=multiple,
        assumed=assumed,
    )


def _as_typed(option: Option) -> str:
    """`m³/s` for `m3/s`, which is as good an answer."""
    return option.label.en if fold(option.label.en) == fold(option.value) else option.value


def matching(answer: str, values: Sequence[str]) -> str | None:
    """The value that was typed, forgiving case and accents."""
    if answer in values:
        return answer
    alike = [value for value in values if fold(value) == fold(answer)]
    return alike[0] if len(alike) == 1 else None


def as_options(values: Iterable[str]) -> dict[str, Text]:
    return {value: verbatim(value) for value in values}


def excerpt(cell: str) -> str:
    words = " ".join(cell.split())
    return words if len(words) <= _LONGEST_QUOTE else f"{words[:_LONGEST_QUOTE]}…"


def some_of(items: Iterable[str], most: int = _MOST_LISTED) -> str:
    every = list(items)
    return ", ".join(every[:most] + ["…"] * (len(every) > most))


def quoted(items: Iterable[str], most: int = _MOST_LISTED) -> Text:
    """Like `some_of`, with each item between the quotation marks of the reader's language."""
    every = list(items)
    shown = [msg("“{text}”", text=item) for item in every[:most]]
    return listing(shown + [verbatim("…")] * (len(every) > most), ", ")


def on_lines(lines: NDArray[Any] | Sequence[int]) -> Text:
    """Such as "lines 4–9, 12"."""
    numbers = np.unique(lines)
    if len(numbers) == 1:
        return msg("line {number}", number=int(numbers[0]))
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1)[: _MOST_LINE_RANGES + 1] + 1)
    ranges = (f"{run[0]}–{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
    return msg("lines {numbers}", numbers=some_of(ranges, _MOST_LINE_RANGES))
