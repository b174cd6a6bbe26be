"""Leaving a form, saved, to add or open a register's entry, and coming back with it chosen."""

from urllib.parse import urlencode, urlsplit

from django.core.exceptions import BadRequest
from django.db.models import Q
from django.http import QueryDict
from django.urls import Resolver404, resolve
from django.utils.http import url_has_allowed_host_and_scheme

from appraisal.accounts.models import User, UserRequest
from appraisal.editing.layout import Node
from appraisal.editing.models import Editable, Register
from appraisal.editing.references import LARGEST_ID, Resolver, register_of
from appraisal.editing.typed import Typed, is_blank, typed_from_document, walk
from appraisal.inputs.base import InputField, Inputs
from appraisal.problems import dotted
from appraisal.profile.models import Project

VERBS = ("new", "open")


def with_query(url: str, **parameters: str) -> str:
    return f"{url}{'&' if '?' in url else '?'}{urlencode(parameters)}"


def return_url(query: QueryDict) -> str:
    back = query.get("back", "")
    return back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else ""


def with_return(url: str, query: QueryDict) -> str:
    """`url`, remembering the form that the user came from."""
    return with_query(url, back=back) if (back := return_url(query)) else url


def project_left(request: UserRequest) -> Project | None:
    """That of the scenario whose form the user came from."""
    try:
        form = resolve(urlsplit(return_url(request.GET)).path)
    except Resolver404:
        return None
    if form.view_name != "scenario-edit" or form.kwargs["pk"] > LARGEST_ID:
        return None
    projects = Project.objects.restrict(request.user)
    return projects.filter(alternatives__scenarios=form.kwargs["pk"]).first()


def back_with(entry: Register, query: QueryDict) -> str | None:
    return with_query(back, entry=str(entry.pk)) if (back := return_url(query)) else None


def name_once_saved(model: type[Inputs], typed: Typed, name: str) -> str:
    """Blank rows are not saved, so a cell's row may move up. A blank one comes back last."""
    for path, input_, holder in walk(model, typed):
        if input_.spec.kind != "table":
            continue
        filled = [not is_blank(input_.model, row) for row in holder[input_.name]]
        for position, is_filled in enumerate(filled):
            if name.startswith(row := f"{dotted((*path, position))}."):
                moved = sum(filled[:position] if is_filled else filled)
                return dotted((*path, moved, name.removeprefix(row)))
    return name


def _restore_blank_row(model: type[Inputs], typed: Typed, name: str) -> None:
    for path, input_, holder in walk(model, typed):
        rows = holder[input_.name]
        if input_.spec.kind == "table" and name.startswith(f"{dotted((*path, len(rows)))}."):
            rows.append(typed_from_document(input_.model, {}))


def away_url(verb: str, name: str, row: Editable, typed: Typed, user: User, here: str) -> str:
    _restore_blank_row(row.model, typed, name)
    for path, input_, holder in walk(row.model, typed):
        if dotted(path) == name and input_.spec.kind == "reference":
            register, qualifier = register_of(input_.spec.register)
            chosen = holder[input_.name]
            entry = (
                Resolver().entry(input_, int(chosen), row.owner_id) if chosen.isdecimal() else None
            )
            url = (
                register.new_url(user, qualifier)
                if verb == "new"
                else entry and entry.get_absolute_url()
            )
            return with_query(url, back=with_query(here, field=name)) if url else here
    raise BadRequest


def take_chosen_entry(model: type[Inputs], typed: Typed, query: QueryDict) -> None:
    _restore_blank_row(model, typed, query.get("field", ""))
    for path, input_, holder in walk(model, typed):
        if (
            dotted(path) == query.get("field")
            and input_.spec.kind == "reference"
            and "entry" in query
        ):
            holder[input_.name] = query["entry"]


def offer_entries(node: Node, input_: InputField, owner_id: int | None, user: User) -> None:
    register, qualifier = register_of(input_.spec.register)
    chosen = Q(pk=int(node.value)) if node.value.isdecimal() and len(node.value) < 19 else Q()
    entries = register.usable_by(owner_id, qualifier).filter(Q(archived=False) | chosen)
    node.options = [(str(entry.pk), str(entry)) for entry in entries]
    node.extra = {"may_add": bool(register.new_url(user, qualifier))}
