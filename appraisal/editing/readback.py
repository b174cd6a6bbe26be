"""`1.234` fits both number formats, so the user is shown how it was read."""

from collections.abc import Iterable, Iterator

from appraisal.editing.typed import Typed, walk
from appraisal.inputs import Inputs
from appraisal.inputs.spec import NUMERIC_KINDS
from appraisal.inputs.walk import label_of
from appraisal.text import NumberFormat, Text, msg
from appraisal.text.numbers import parse_number


def _figures(typed: str) -> str:
    return typed.strip().removesuffix("%")


def _is_ambiguous(figures: str) -> bool:
    return parse_number(figures, "point") != parse_number(figures, "comma")


def ambiguous_cells(model: type[Inputs], rows: Iterable[Typed]) -> set[str]:
    return {
        holder[input_.name]
        for row in rows
        for _, input_, holder in walk(model, row)
        if input_.spec.kind in NUMERIC_KINDS and _is_ambiguous(_figures(holder[input_.name]))
    }


def ambiguous_readings(
    model: type[Inputs], typed: Typed, written: set[str], number_format: NumberFormat
) -> Iterator[Text]:
    """For what was newly typed: figures that the form itself wrote are not in doubt."""
    for path, input_, holder in walk(model, typed):
        if input_.spec.kind not in NUMERIC_KINDS or holder[input_.name] in written:
            continue
        figures = _figures(holder[input_.name])
        readings = {parse_number(figures, "point"), parse_number(figures, "comma")}
        if len(readings) > 1 and (read := parse_number(figures, number_format)) is not None:
            if read == max(filter(None, readings), key=abs):
                template = msg("{input}: “{typed}” was read as the whole number {whole}.")
            else:
                template = msg("{input}: “{typed}” was read as {whole} and a decimal part.")
            values = {"input": label_of(model, path), "typed": figures, "whole": int(read)}
            yield template.model_copy(update={"values": values})
