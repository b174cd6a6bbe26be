"""What a document says, in the reader's language, with nothing of Word or PDF in it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from appraisal.text import current_locale, msg

# US Letter, the region's office paper, in points.
PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 612, 792, 62
TEXT_WIDTH, TEXT_HEIGHT = PAGE_WIDTH - 2 * MARGIN, PAGE_HEIGHT - 2 * MARGIN
CONTENTS_DEPTH = 2
LONG_CELL = 600  # Letters. A row with a longer cell may break across pages.

Look = Literal["body", "note", "label", "warning", "favourable", "unfavourable", "finding"]

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def words(text: object) -> str:
    return _NOT_IN_XML.sub("", str(text))


def _lines(cell: str, width: float) -> int:
    """Roughly, at four points a letter."""
    return sum(1 + int(4 * len(line) / width) for line in cell.split("\n"))


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    on_new_page: bool = False
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: str
    look: Look = "body"
    lead: str = ""  # In bold, before the text.


@dataclass(frozen=True)
class Grid:
    header: list[str]  # Empty for a list of labels and values.
    rows: list[list[str]]
    widths: list[float]
    numeric: list[bool]
    caption: str = ""
    totals: int = 0  # How many of the last rows are totals.
    is_dense: bool = False  # In smaller type.
    number: int = 0

    @property
    def is_short(self) -> bool:
        """It is then kept on one page."""
        return sum(max(map(_lines, row, self.widths)) for row in self.rows) <= 25


@dataclass(frozen=True)
class Picture:
    content: bytes  # A PNG or a JPEG.
    width: float
    caption: str
    landscape: bool = False
    number: int = 0


Block = Heading | Paragraph | Grid | Picture


@dataclass(frozen=True)
class Outline:
    title: str
    kind: str
    issuer: str
    facts: list[tuple[str, str]]
    blocks: list[Block]
    mark: str  # Stands on every page, as "Draft" does.
    footer: str
    language: str = field(default_factory=lambda: current_locale().language)
    contents_title: str = field(default_factory=lambda: str(msg("Contents")))
    table_word: str = field(default_factory=lambda: str(msg("Table")))
    figure_word: str = field(default_factory=lambda: str(msg("Illustration")))

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]


def chapter(title: object, blocks: Iterable[Block], level: int = 1) -> list[Block]:
    """Nothing at all where there is nothing to put under the heading."""
    content = list(blocks)
    return [Heading(level, words(title)), *content] if content else []


def on_new_page(blocks: list[Block]) -> list[Block]:
    if blocks and isinstance(blocks[0], Heading):
        return [replace(blocks[0], on_new_page=True), *blocks[1:]]
    return blocks


def numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    place: list[int] = []
    counts: Counter[type] = Counter()
    for block in blocks:
        if isinstance(block, Heading):
            place = [*place, 0, 0][: block.level]
            place[-1] += 1
            yield replace(block, number=".".join(map(str, place)))
        elif isinstance(block, Grid | Picture) and block.caption:
            counts[type(block)] += 1
            yield replace(block, number=counts[type(block)])
        else:
            yield block
