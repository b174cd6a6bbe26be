"""Writes a document through the editor of its page, so that both keep to the same rules."""

import re
from collections.abc import Iterator
from typing import Any

from django.db import transaction
from rest_framework.request import Request

from appraisal.api.errors import Refusal
from appraisal.api.shape import merged, well_shaped
from appraisal.editing.editor import Editor
from appraisal.editing.models import Document, Editable, EditConflict
from appraisal.editing.references import map_references
from appraisal.inputs.validation import problems_in
from appraisal.problems import InputError, Path, Problem, dotted
from appraisal.text import msg


def opened(editor: Editor[Any], request: Any, **address: object) -> Editor[Any]:
    """With its row loaded, which is also the page's check of who may edit it."""
    editor.setup(request, **address)
    editor.row = editor.load()
    return editor


def etag_of(row: Editable) -> str:
    return f'"{row.revision}"'


def check_revision(request: Request, row: Editable) -> None:
    sent = request.headers.get("If-Match", "").strip()
    if not sent:
        message = msg("Send the ETag that you read in If-Match, so that no one's change is lost.")
        raise Refusal(428, "precondition_required", message)
    # A proxy that compresses replies marks their ETags as weak.
    if sent != "*" and etag_of(row) not in re.split(r"\s*,\s*", sent.replace("W/", "")):
        raise EditConflict


def save(editor: Editor[Any], given: Document, *, over: Document | None = None) -> None:
    """Saves what is incomplete or inconsistent; refuses only a value that is invalid by itself."""
    row, fixed = editor.row, editor.fixed()
    laid = merged(over or {}, given)
    document = row.completed(well_shaped(row.model, laid | fixed, row.owner_id))
    asked = {name: value for name, value in given.items() if name not in row.filled_in}
    refused = [*_overruled(asked, fixed), *_retyped(asked, document)]
    refused += [
        problem
        for problem in row.problems(document)
        if problem.kind == "invalid" or dotted(problem.path) in row.essential
    ]
    if refused:
        worded = {p.path: p for p in strict_problems(row, document) if p.kind == "invalid"}
        raise InputError(*(worded.get(problem.path, problem) for problem in refused))
    with transaction.atomic():
        editor.store(document, row.revision)


def strict_problems(row: Editable, document: Document) -> list[Problem]:
    """With rates worded as fractions, and with the inputs that are given but do not apply."""
    own = map_references(row.model, document, lambda field, pk: None)
    return problems_in(row.model, own, on_page=False)


def _overruled(given: Document, fixed: Document, path: Path = ()) -> Iterator[Problem]:
    for name, value in fixed.items():
        if given.get(name) not in (None, value):
            message = msg("This is fixed at {value}.", value=str(value))
            yield Problem(message, (*path, name))


def _retyped(given: Document, completed: Document) -> Iterator[Problem]:
    """Another method's inputs must not be saved as this one's."""
    for name, part in completed.items():
        if isinstance(part, dict) and "type" in part and isinstance(given.get(name), dict):
            yield from _overruled(given[name], {"type": part["type"]}, (name,))
