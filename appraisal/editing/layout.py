"""A form as the templates draw it: a tree of groups, tables and controls."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.forms.utils import flatatt

from appraisal.editing.typed import TICKED, Typed
from appraisal.inputs.base import InputField, Inputs, fields_of
from appraisal.inputs.spec import MONEY, NUMERIC_KINDS, Spec
from appraisal.inputs.walk import written_number
from appraisal.problems import Path, Problem, dotted
from appraisal.text import Text, msg
from appraisal.text.messages import unit_label

Options = list[tuple[str, Text | str]]


@dataclass
class Node:
    spec: Spec
    name: str
    currency: str
    currency_chooser: "Node | None" = None  # The control that gives these amounts another currency.
    value: str = ""
    errors: list[Text] = field(default_factory=list)
    source: str = ""
    source_name: str = ""
    options: Options = field(default_factory=list)
    has_default: bool = False
    placeholder: str = ""
    when_name: str = ""
    when_values: str = ""
    applies: bool = True
    is_set: bool = False  # It holds more than its default, or an error, so it is not folded away.
    children: list["Node"] = field(default_factory=list)  # Of a group; of a table, the columns.
    rows: list[list["Node"]] = field(default_factory=list)
    row_number: int = 0  # From 1, for a table's cell.
    autofocus: bool = False
    extra: Any = None  # A reference's links, or a table's import.

    def follow_currency(self, chooser: "Node") -> None:
        self.currency_chooser = self.currency_chooser or chooser
        for child in self.children:
            child.follow_currency(chooser)

    @property
    def unit_pattern(self) -> str:
        return unit_label(self.spec.unit)

    @property
    def unit(self) -> str:
        chosen = self.currency_chooser.value if self.currency_chooser else ""
        return self.unit_pattern.replace(MONEY, chosen or self.currency)

    @property
    def template(self) -> str:
        kind = self.spec.kind
        return f"editing/{kind if kind in ('group', 'table', 'picks') else 'field'}.html"

    @property
    def picked(self) -> list[str]:
        return self.value.split()

    @property
    def attributes(self) -> str:
        """What every kind of control has in common."""
        in_table = self.row_number > 0
        row = msg("row {number}", number=self.row_number)
        described_by = f"{self.name}-about" + f" {self.name}-unit" * bool(
            self.unit and not in_table
        )
        attributes = {
            "name": self.name,
            "id": self.name,
            "aria-label": in_table and f"{self.spec.label}, {row}",
            "aria-describedby": described_by if self.errors or not in_table else False,
            "aria-invalid": bool(self.errors) and "true",
            "placeholder": self.placeholder or False,
            "autocomplete": self.is_numeric and "off",
            "autofocus": self.autofocus,
        }
        return flatatt(attributes)

    @property
    def explained_columns(self) -> list["Node"]:
        return [column for column in self.children if column.spec.help]

    @property
    def is_numeric(self) -> bool:
        return self.spec.kind in NUMERIC_KINDS

    @property
    def is_select(self) -> bool:
        return self.spec.kind in ("choice", "currency", "reference", "pick")

    @property
    def is_unknown_option(self) -> bool:
        """Such as a pasted word, which must stay in sight beside its error."""
        return self.spec.kind != "pick" and self.value not in ("", *dict(self.options))

    @property
    def takes_source(self) -> bool:
        return self.is_numeric or self.spec.kind == "table"

    @property
    def basic(self) -> list["Node"]:
        return [child for child in self.children if not child.spec.advanced]

    @property
    def advanced(self) -> list["Node"]:
        return [child for child in self.children if child.spec.advanced]

    @property
    def shows_advanced(self) -> bool:
        nodes = [*self.children, *(cell for row in self.rows for cell in row)]
        return any(node.is_set and node.spec.advanced for node in nodes)


@dataclass
class Layout:
    currency: str
    problems: Iterable[Problem]
    # Fills in what only the database knows: a reference's entries, or options among rows.
    complete: Callable[[Node, InputField], None]
    hidden: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self._errors: dict[Path, list[Text]] = defaultdict(list)
        for problem in self.problems:
            self._errors[problem.path].append(problem.message)

    def nodes(self, model: type[Inputs], typed: Mapping[str, Any], path: Path = ()) -> list[Node]:
        shown = [input_ for input_ in fields_of(model) if path or input_.name not in self.hidden]
        nodes = [self._node(input_, typed, path) for input_ in shown]
        if chooser := next(
            (node for node in nodes if node.name == dotted((*path, "currency"))), None
        ):
            for node in nodes:
                node.follow_currency(chooser)
        return nodes

    def _heading(self, input_: InputField, path: Path) -> Node:
        return Node(input_.spec, dotted((*path, input_.name)), self.currency)

    def _node(self, input_: InputField, typed: Mapping[str, Any], path: Path) -> Node:
        node, value, here = self._heading(input_, path), typed[input_.name], (*path, input_.name)
        node.errors = self._errors[here] + self._errors[(*path, "sources", input_.name)]
        node.source = typed["sources"].get(input_.name, "")
        node.source_name = dotted((*path, "sources", input_.name))
        if when := input_.spec.when:
            node.when_name = dotted((*path, when[0]))
            node.when_values = " ".join(
                TICKED if option is True else str(option) for option in when[1]
            )
            node.applies = typed[when[0]] in node.when_values.split()
        if input_.spec.kind == "group":
            node.children = self.nodes(input_.model, value, here)
            node.is_set = any(child.is_set for child in node.children)
        elif input_.spec.kind == "table":
            self._fill_table(node, input_, value, here)
        else:
            self._fill_control(node, input_, value)
        node.is_set |= bool(node.errors)
        self.complete(node, input_)
        return node

    def _fill_table(self, node: Node, input_: InputField, rows: list[Typed], path: Path) -> None:
        node.children = [self._heading(column, path) for column in fields_of(input_.model)]
        node.rows = [self.nodes(input_.model, row, (*path, n)) for n, row in enumerate(rows)]
        for number, row in enumerate(node.rows, start=1):
            for cell in row:
                cell.row_number = number
        if any(row.get("currency") for row in rows):
            for column in node.children:
                column.currency = str(msg("row's currency"))
        node.is_set = bool(rows)

    def _fill_control(self, node: Node, input_: InputField, value: str) -> None:
        node.value = value
        node.options = list(input_.spec.options.items())
        node.has_default = input_.default is not None
        default = "" if input_.default in (None, False) else str(input_.default)
        if node.is_numeric and node.has_default:
            default = node.placeholder = written_number(input_, input_.default)
        if input_.spec.kind == "date":
            node.placeholder = str(msg("YYYY-MM-DD"))
        node.is_set = value not in ("", default)
        if input_.spec.kind == "boolean":
            node.is_set = bool(value) != bool(input_.default)
