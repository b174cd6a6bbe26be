"""The one view behind every form of inputs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, TypeVar

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import OperationalError, transaction
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views import View

from appraisal.accounts.interruptions import interrupted_post
from appraisal.accounts.models import UserRequest
from appraisal.editing import detours, tables
from appraisal.editing.history import Conflict, conflict_with, merged_with_theirs
from appraisal.editing.layout import Layout, Node
from appraisal.editing.models import Document, Editable, EditConflict
from appraisal.editing.readback import ambiguous_cells, ambiguous_readings
from appraisal.editing.typed import (
    DocumentReader,
    Typed,
    drop_blank_rows,
    typed_from_document,
    typed_from_post,
)
from appraisal.inputs.base import InputField
from appraisal.inputs.plausibility import suspect_rates
from appraisal.inputs.walk import label_of
from appraisal.problems import InputError, Problem, dotted
from appraisal.text import NumberFormat, Text, current_locale, msg, using_locale
from appraisal.web.menu import Link
from appraisal.web.no_room import NO_ROOM, is_lack_of_room, log_lack_of_room
from appraisal.web.plain_forms import SAVE, SAVED

EditableT = TypeVar("EditableT", bound=Editable)

_READINGS_SHOWN = 5


@dataclass
class Draft:
    """The form as it stands in the user's browser."""

    typed: Typed
    revision: int
    number_format: NumberFormat
    unsaved: bool = True


class Editor(View, Generic[EditableT]):
    """Saves what is incomplete or inconsistent; refuses only a value that is invalid by itself."""

    request: UserRequest
    template_name: ClassVar[str] = "editing/editor.html"
    button: ClassVar[Text] = SAVE
    # The main button stays on the form until nothing is missing.
    needs_complete: ClassVar[bool] = False
    offers_save: ClassVar[bool] = False  # A second button, which saves and stays on the form.

    def load(self) -> EditableT:
        """The row to edit, unsaved if it is new, after the access check."""
        raise NotImplementedError

    def title(self) -> Text | str:
        raise NotImplementedError

    def finish(self) -> HttpResponse:
        """Where the main button leads once the row is saved."""
        raise NotImplementedError

    def lead(self) -> Text | None:
        return None

    def trail(self) -> list[Link]:
        return []

    def fixed(self) -> Document:
        """Inputs that this form does not show, with the values that they keep."""
        return {}

    def initial(self) -> Document:
        return self.row.document

    def page_context(self) -> dict[str, Any]:
        return {}

    def store(self, document: Document, revision: int) -> None:
        self.row.store(document, self.request.user, revision)

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        self.row = self.load()
        self.tables = tables.TableActions(self.row.model, request)
        return super().dispatch(request, *args, **kwargs)

    def get(self, request: UserRequest, **_: Any) -> HttpResponse:
        if (interrupted := interrupted_post(request)) is not None:
            messages.warning(
                request,
                str(
                    msg(
                        "Here is what you had typed. It is not saved yet. Any file must be chosen "
                        "again."
                    )
                ),
            )
            return self._page(self._posted_draft(interrupted))
        typed = typed_from_document(self.row.model, self.initial() | self.fixed())
        detours.take_chosen_entry(self.row.model, typed, request.GET)
        problems = self.row.problems() if "check" in request.GET else []
        tables.start_empty_tables(self.row.model, typed)
        return self._page(
            Draft(typed, self.row.revision, current_locale().number_format, unsaved=False), problems
        )

    def post(self, request: UserRequest, **_: Any) -> HttpResponse:
        draft = self._posted_draft(request.POST)
        with using_locale(replace(current_locale(), number_format=draft.number_format)):
            return self._act(draft)

    def _act(self, draft: Draft) -> HttpResponse:
        verb, _, target = self.request.POST.get("_action", "finish").partition(":")
        if verb in tables.VERBS:
            refusals = self.tables.apply(verb, target, draft.typed, self._currency(draft))
            return self._page(draft, refusals, refused=bool(refusals))
        if verb in detours.VERBS:
            target = detours.name_once_saved(self.row.model, draft.typed, target)
        drop_blank_rows(self.row.model, draft.typed)
        refusals = self.tables.read_changed_choices(draft.typed, self._currency(draft))
        document, problems = self._read(draft)
        problems += [*refusals, *self.tables.unloaded_problems(draft.typed), *self._overruled()]
        if any(self._blocks_saving(problem) for problem in problems):
            return self._page(
                draft,
                [p for p in problems if p.kind != "missing" or self._blocks_saving(p)],
                refused=True,
            )
        try:
            self._save(document, draft)
        except InputError as error:
            return self._page(draft, error.problems, refused=True)
        except EditConflict:
            self.row = self.load()
            draft.typed = merged_with_theirs(self.row, draft.typed, draft.revision)
            draft.revision = self.row.revision
            return self._page(draft, conflict=conflict_with(self.row, document))
        except (OSError, OperationalError) as error:
            if not is_lack_of_room(error):
                raise
            log_lack_of_room(error)
            self.row = self.load()  # The failed save had changed it in memory.
            return self._page(draft, [Problem(NO_ROOM)], refused=True)
        return self._after_saving(verb, target, draft, problems)

    def _posted_draft(self, post: QueryDict) -> Draft:
        revision = post.get("_revision", "")
        if not revision.isdecimal() or len(revision) > 9:
            raise BadRequest
        # The form says which format it was written in: the setting may have changed since.
        number_format: NumberFormat = "comma" if post.get("_numbers") == "comma" else "point"
        typed = typed_from_post(self.row.model, post)
        kept = typed_from_document(self.row.model, self.fixed())
        return Draft(
            typed | {name: kept[name] for name in self.fixed()}, int(revision), number_format
        )

    def _read(self, draft: Draft) -> tuple[Document, list[Problem]]:
        reader = DocumentReader(draft.number_format)
        document = self.row.completed(reader.read(self.row.model, draft.typed))
        unreadable = {problem.path for problem in reader.problems}
        found = [p for p in self.row.problems(document) if p.path not in unreadable]
        # A figure that could not be read leaves a gap, which is no further fault of the user's.
        return document, [
            *reader.problems,
            *(p for p in found if p.kind != "inconsistent" or not unreadable),
        ]

    def _overruled(self) -> Iterator[Problem]:
        for name, value in self.fixed().items():
            if self.request.POST.get(name, value) != value:
                yield Problem(
                    msg("This can no longer be changed. Save again to keep the rest."), (name,)
                )

    def _blocks_saving(self, problem: Problem) -> bool:
        return problem.kind == "invalid" or dotted(problem.path) in self.row.essential

    def _save(self, document: Document, draft: Draft) -> None:
        before = typed_from_document(self.row.model, self.row.document)
        queried = list(suspect_rates(self.row.model, self.row.document))
        with transaction.atomic():
            self.store(document, draft.revision)
            self.tables.keep_originals(self.row.owner_id)
        newly_queried = [n for n in suspect_rates(self.row.model, document) if n not in queried]
        for notice in newly_queried[:_READINGS_SHOWN]:
            messages.warning(self.request, str(notice.message))
        written = ambiguous_cells(self.row.model, [before]) | self.tables.written_cells()
        readings = list(
            ambiguous_readings(self.row.model, draft.typed, written, draft.number_format)
        )
        if readings:
            shown = " ".join(map(str, readings[:_READINGS_SHOWN])) + " …" * (
                len(readings) > _READINGS_SHOWN
            )
            messages.info(
                self.request,
                str(msg("{readings} The number format is set in your account.", readings=shown)),
            )

    def own_url(self) -> str:
        """This form's address, which for a new row changes once it is saved."""
        return self.request.path

    def _after_saving(
        self, verb: str, target: str, draft: Draft, problems: list[Problem]
    ) -> HttpResponse:
        here = detours.with_return(self.own_url(), self.request.GET)
        if verb in detours.VERBS:
            return redirect(
                detours.away_url(verb, target, self.row, draft.typed, self.request.user, here)
            )
        if any(
            p.kind == "inconsistent" or (self.needs_complete and verb == "finish") for p in problems
        ):
            return redirect(detours.with_query(here, check="1"))
        if verb == "finish":
            return self.finish()
        messages.success(self.request, str(SAVED))
        return redirect(here)

    def _currency(self, draft: Draft) -> str:
        project = self.row.owning_project
        return project.currency if project else str(draft.typed.get("currency", ""))

    def complete_node(self, node: Node, input_: InputField) -> None:
        if input_.spec.kind == "reference":
            detours.offer_entries(node, input_, self.row.owner_id, self.request.user)
            node.autofocus = node.name == self.request.GET.get("field")
        elif input_.spec.kind in ("pick", "picks"):
            node.options = list(self.row.options[input_.name].items())
        elif input_.spec.kind == "table":
            node.extra = self.tables.state(node.name)
            if node.extra.new_row is not None:
                node.rows[node.extra.new_row][0].autofocus = True

    def _page(
        self,
        draft: Draft,
        problems: list[Problem] | None = None,
        refused: bool = False,
        conflict: Conflict | None = None,
    ) -> HttpResponse:
        model, problems = self.row.model, problems or []
        nodes = Layout(
            self._currency(draft), problems, self.complete_node, tuple(self.fixed())
        ).nodes(model, draft.typed)
        context = {
            "editor": self,
            "draft": draft,
            "basic": [node for node in nodes if not node.spec.advanced],
            "advanced": [node for node in nodes if node.spec.advanced],
            "shows_advanced": any(node.is_set and node.spec.advanced for node in nodes),
            "summary": [(dotted(p.path), label_of(model, p.path), p.message) for p in problems],
            "refused": refused,
            "conflict": conflict,
            "action": detours.with_return(self.request.path, self.request.GET),
            "back_url": detours.return_url(self.request.GET),
            "trail": self.trail(),
            **self.page_context(),
        }
        # htmx swaps nothing in from a reply with an error status.
        status = 409 if conflict else 422 if refused and not self.request.htmx else 200
        return render(self.request, self.template_name, context, status=status)
