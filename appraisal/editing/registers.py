"""The pages of a register: add, read, edit, archive. An app gets them from `register_routes`."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path, reverse
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.editing import detours
from appraisal.editing.editor import Editor
from appraisal.editing.history import changes_of, with_differences
from appraisal.editing.models import Archivable, Document, Register
from appraisal.editing.reading import answers
from appraisal.inputs.base import Inputs, fields_of
from appraisal.inputs.walk import label_of
from appraisal.plugins import registry
from appraisal.scenarios.document import ScenarioInputs
from appraisal.text import Text, msg
from appraisal.web.menu import Link
from appraisal.web.paging import page_of
from appraisal.web.plain_forms import SAVED


def _scenarios_may_use(register: type[Register]) -> bool:
    parts: list[type[Inputs]] = [
        ScenarioInputs,
        *(supply.inputs for supply in registry.supplies.values()),
        *(benefit.inputs for benefit in registry.benefits.values()),
    ]
    return any(_refers_to(model, register) for model in parts)


def _refers_to(model: type[Inputs], register: type[Register]) -> bool:
    return any(
        field.spec.register.partition(".")[0] == register.register_key
        or _refers_to(field.model, register)
        for field in fields_of(model)
        if field.nested
    )


class RegisterEditor(Editor[Register]):
    register: type[Register] = Register  # type: ignore[type-abstract]
    home: Link | None = None
    offers_save = True

    def load(self) -> Register:
        user = self.request.user
        if "pk" in self.kwargs:
            return self.register.rows().fetch(user, "change", pk=self.kwargs["pk"])
        if not self.register.new_url(user):
            raise PermissionDenied
        return self.register.blank_for(user)

    def initial(self) -> Document:
        copied = self.request.GET.get("copy", "")
        if self.row.pk or not copied.isdecimal():
            return self.row.document
        return self.register.rows().fetch(self.request.user, pk=copied).as_copy()

    def title(self) -> Text | str:
        return self.row.name if self.row.pk else self.register.new_title

    def lead(self) -> Text | None:
        if not self.row.pk or not _scenarios_may_use(self.register):
            return None
        return msg(
            "Scenarios that use this will be marked as out of date. Their past results do not "
            "change."
        )

    def trail(self) -> list[Link]:
        return [self.home] if self.home else []

    def own_url(self) -> str:
        return reverse(f"{self.register.route}-edit", args=[self.row.pk])

    def finish(self) -> HttpResponse:
        messages.success(self.request, str(SAVED))
        return redirect(detours.back_with(self.row, self.request.GET) or self.row)


def entry_context(request: UserRequest, entry: Register, home: Link) -> dict[str, Any]:
    page = page_of(request, changes_of(entry))
    new_url = entry.new_url(request.user)
    return {
        "entry": entry,
        "answers": answers(entry.model, entry.readable()),
        "problems": [
            (label_of(entry.model, problem.path, entry.document), problem.message)
            for problem in entry.problems()
        ],
        "may_change": entry.allows(request.user, "change"),
        "edit_url": detours.with_return(
            reverse(f"{entry.route}-edit", args=[entry.pk]), request.GET
        ),
        "archive_url": reverse(f"{entry.route}-archive", args=[entry.pk]),
        "copy_url": new_url and detours.with_query(new_url, copy=str(entry.pk)),
        "back_url": detours.return_url(request.GET),
        "page": page,
        "changes": with_differences(page),
        "trail": [home],
    }


def show_entry(request: UserRequest, pk: int, register: type[Register], home: Link) -> HttpResponse:
    entry = register.rows().fetch(request.user, pk=pk)
    return render(request, "editing/entry.html", entry_context(request, entry, home))


def set_archived(request: UserRequest, row: Archivable) -> None:
    row.set_archived(request.POST.get("archived") == "yes", request.user)
    done = (
        msg("“{name}” was archived.", name=row.name)
        if row.archived
        else msg("“{name}” was restored.", name=row.name)
    )
    messages.success(request, str(done))


@require_POST
def archive_entry(request: UserRequest, pk: int, register: type[Register]) -> HttpResponse:
    entry = register.rows().fetch(request.user, "change", pk=pk)
    set_archived(request, entry)
    return redirect(entry)


def register_routes(
    prefix: str, register: type[Register], home: Link, form: type[RegisterEditor] = RegisterEditor
) -> list[URLPattern]:
    name = register.route.rpartition(":")[2]
    editor = form.as_view(register=register, home=home)
    return [
        path(f"{prefix}new/", editor, name=f"{name}-new"),
        path(f"{prefix}<int:pk>/", show_entry, {"register": register, "home": home}, name=name),
        path(f"{prefix}<int:pk>/edit/", editor, name=f"{name}-edit"),
        path(
            f"{prefix}<int:pk>/archive/",
            archive_entry,
            {"register": register},
            name=f"{name}-archive",
        ),
    ]
