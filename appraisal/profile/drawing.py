"""Lays out a problem or objective tree: roots below the trunk, branches above it."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from appraisal.profile.sections.trees import SIDES
from appraisal.text import Text

BOX_WIDTH, WIDE_BOX_WIDTH, GAP, RISE = 190, 400, 16, 34
LINE_HEIGHT, PADDING, LETTER_WIDTH = 17, 9, 7


@dataclass(eq=False)
class Box:
    words: str
    role: str
    width: int = BOX_WIDTH
    tag: Text | None = None
    children: list["Box"] = field(default_factory=list)
    centre: int = 0
    top: int = 0
    height: int = 0

    @property
    def left(self) -> int:
        return self.centre - self.width // 2

    @property
    def lines(self) -> list[str]:
        lines = textwrap.wrap(
            self.words, (self.width - 2 * PADDING) // LETTER_WIDTH, max_lines=12, placeholder=" …"
        )
        return [*(lines or ["…"]), *([f"({self.tag})"] if self.tag else [])]

    @property
    def placed_lines(self) -> list[tuple[int, str]]:
        first = self.top + (self.height - len(self.lines) * LINE_HEIGHT) // 2 + 13
        return [(first + n * LINE_HEIGHT, line) for n, line in enumerate(self.lines)]


@dataclass(frozen=True)
class Drawing:
    width: int
    height: int
    boxes: list[Box]
    arrows: list[str]  # SVG paths, each from a cause up to what it causes.


def _nested(rows: Sequence[Mapping[str, Any]], role: str) -> list[Box]:
    """A row whose level has no parent above it hangs from the deepest that there is."""
    path = [Box("", role)]
    for row in rows:
        del path[int(row.get("level", 1)) :]
        box = Box(row.get("statement", ""), role, tag=SIDES.get(row.get("side", "")))
        path[-1].children.append(box)
        path.append(box)
    return path[0].children


def _tiers(boxes: list[Box]) -> Iterator[list[Box]]:
    while boxes:
        yield boxes
        boxes = [child for box in boxes for child in box.children]


def _leaves(boxes: list[Box]) -> list[Box]:
    return [leaf for box in boxes for leaf in (_leaves(box.children) or [box])]


def _spread(boxes: list[Box], width: int) -> None:
    leaves = _leaves(boxes)
    for position, leaf in enumerate(leaves):
        leaf.centre = (width + (2 * position + 1 - len(leaves)) * (BOX_WIDTH + GAP)) // 2
    for tier in reversed(list(_tiers(boxes))):
        for box in (box for box in tier if box.children):
            box.centre = (box.children[0].centre + box.children[-1].centre) // 2


def _arrow(lower: Box, upper: Box) -> str:
    end = upper.top + upper.height
    turn = end + RISE // 2 + 3
    return f"M{lower.centre} {lower.top}V{turn}H{upper.centre}V{end + 1}"


def draw_tree(
    trunk: str, below: Sequence[Mapping[str, Any]], above: Sequence[Mapping[str, Any]], crown: str
) -> Drawing:
    roots, branches = _nested(below, "root"), _nested(above, "branch")
    width = max(
        WIDE_BOX_WIDTH + GAP,
        *(len(_leaves(side)) * (BOX_WIDTH + GAP) for side in (roots, branches)),
    )
    centre = Box(trunk, "trunk", WIDE_BOX_WIDTH, centre=width // 2)
    top = Box(crown, "crown", WIDE_BOX_WIDTH, centre=width // 2)
    _spread(roots, width)
    _spread(branches, width)
    tiers = [
        *([[top]] if crown else []),
        *reversed(list(_tiers(branches))),
        [centre],
        *_tiers(roots),
    ]
    y = 1
    for tier in tiers:
        height = max(len(box.lines) for box in tier) * LINE_HEIGHT + 2 * PADDING
        for box in tier:
            box.top, box.height = y, height
        y += height + RISE
    boxes = [box for tier in tiers for box in tier]
    arrows = [
        *(_arrow(root, centre) for root in roots),
        *(_arrow(centre, branch) for branch in branches),
        *(
            _arrow(child, box) if box.role == "root" else _arrow(box, child)
            for box in boxes
            for child in box.children
        ),
        *(_arrow(leaf, top) for leaf in _leaves(branches) if crown),
    ]
    return Drawing(width, y - RISE + 1, boxes, arrows)
