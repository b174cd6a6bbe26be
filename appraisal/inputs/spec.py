"""What is known about one input."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from appraisal.text import Text

MONEY = "¤"  # Stands for the currency in a unit such as "¤/MWh".

Kind = Literal[
    "number",
    "integer",
    "percent",
    "text",
    "paragraph",
    "choice",
    "currency",
    "boolean",
    "date",
    "group",
    "table",
    "reference",
    "pick",
    "picks",
    "key",
]
NUMERIC_KINDS = ("number", "integer", "percent")


@dataclass(frozen=True, eq=False)
class Spec:
    kind: Kind
    label: Text
    unit: str = ""
    help: Text | None = None
    advanced: bool = False
    vary: bool = False
    # The low and high changes that Monte Carlo proposes for it: our own round figures.
    proposed_change: tuple[float, float] | None = None
    # (a sibling's name, the values for which this input applies)
    when: tuple[str, tuple[object, ...]] | None = None
    least_usual: float = 0.002  # A smaller percentage is queried.
    needed: bool = False
    often_needed: bool = False  # Its help says when, so the form does not call it optional.
    # Its default moves the result and rests on no data of the project, so the result names it.
    assumed: bool = False
    quickest: str = ""  # The option that asks for least, on which a new scenario starts.
    options: Mapping[str, Text] = field(default_factory=dict)
    aliases: tuple[str, ...] = ()
    register: str = ""
    max_rows: int = 0
    ordered: bool = False  # The order of a table's rows matters, so the form can move them.

    def applies(self, siblings: Mapping[str, Any]) -> bool:
        return self.when is None or siblings.get(self.when[0]) in self.when[1]
