"""Lists in pages. Rows are not counted, which would take longer the more there are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest

ROWS_PER_PAGE = 25


@dataclass(frozen=True)
class Page:
    rows: list[Any]
    number: int
    size: int
    has_next: bool
    total: int | None  # Known only of a list that is in memory.

    def __iter__(self) -> Iterator[Any]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def last_number(self) -> int | None:
        return None if self.total is None else _last_number(self.total, self.size)


def page_of(
    request: HttpRequest, rows: QuerySet[Any] | Sequence[Any], size: int = ROWS_PER_PAGE
) -> Page:
    """An address past the end gives the last page, and one that makes no sense the first."""
    asked = request.GET.get("page", "")
    number = max(int(asked), 1) if asked.isdecimal() and len(asked) < 10 else 1
    page = _page(rows, number, size)
    if page.rows or number == 1:
        return page
    total = rows.count() if isinstance(rows, QuerySet) else len(rows)
    return _page(rows, _last_number(total, size), size)


def _page(rows: QuerySet[Any] | Sequence[Any], number: int, size: int) -> Page:
    """One row more than fits tells whether another page follows."""
    found = list(rows[(number - 1) * size : number * size + 1])
    total = None if isinstance(rows, QuerySet) else len(rows)
    return Page(found[:size], number, size, len(found) > size, total)


def _last_number(total: int, size: int) -> int:
    return max(-(-total // size), 1)
