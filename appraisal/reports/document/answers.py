"""What people entered, as blocks: a profile's section reads as prose, the annex as lists."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from appraisal.editing.reading import Answer
from appraisal.reports.document.grids import grids, pairs
from appraisal.reports.document.outline import Block, Paragraph, words
from appraisal.text import msg

_SOURCE = msg("Source")
_MISSING = msg("Missing")


def _source(answer: Answer) -> str:
    return f"{_SOURCE}: {answer.source}" if answer.source else ""


def _shown(answer: Answer) -> str:
    return "\n".join(filter(None, [answer.shown or f"[{_MISSING}]", _source(answer)]))


def _is_short(answer: Answer) -> bool:
    return not answer.children and not (answer.spec.kind == "paragraph" and answer.shown)


def _cell(answer: Answer) -> str:
    return answer.shown or "—"


def _table(answer: Answer) -> Iterator[Block]:
    header = [column.spec.label for column in answer.children]
    rows = [[_cell(cell) for cell in row] for row in answer.rows]
    yield from grids(answer.spec.label, header, rows, [c.is_numeric for c in answer.children])


def answer_blocks(answers: Iterable[Answer], within: str = "") -> Iterator[Block]:
    for is_short, run in groupby(answers, _is_short):
        if is_short:
            if within:
                yield Paragraph(words(within), "label")
            yield from pairs((answer.spec.label, _shown(answer)) for answer in run)
        else:
            for answer in run:
                yield from _long_answer(answer, within)


def listed_blocks(answers: Sequence[Answer], within: str = "") -> Iterator[Block]:
    """A group's own values in one list, then its tables, then the groups inside it."""
    if plain := [answer for answer in answers if not answer.children]:
        if within:
            yield Paragraph(words(within), "label")
        yield from pairs((answer.spec.label, _shown(answer)) for answer in plain)
    for answer in (answer for answer in answers if answer.rows):
        yield from _long_answer(answer, within)
    for answer in (answer for answer in answers if answer.children and not answer.rows):
        yield from listed_blocks(answer.children, _label(answer, within))


def _label(answer: Answer, within: str) -> str:
    return " › ".join(filter(None, [within, str(answer.spec.label)]))


def _long_answer(answer: Answer, within: str) -> Iterator[Block]:
    label = _label(answer, within)
    if answer.rows:
        yield from _table(answer)
    elif answer.children:
        yield from answer_blocks(answer.children, label)
    else:
        yield Paragraph(words(label), "label")
        yield from (Paragraph(words(line)) for line in answer.shown.splitlines() if line.strip())
    if answer.source:
        yield Paragraph(words(_source(answer)), "note")
