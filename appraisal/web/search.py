from typing import Any, TypeVar

from django.db.models import QuerySet

from appraisal.text.folding import fold

QuerySetT = TypeVar("QuerySetT", bound=QuerySet[Any])
_MAX_WORDS = 10


def search(rows: QuerySetT, typed: str, column: str = "search_text") -> QuerySetT:
    """Rows with every word. The column is folded, since SQLite ignores case in ASCII only."""
    for word in fold(typed.replace("\x00", " ")).split()[:_MAX_WORDS]:
        rows = rows.filter(**{f"{column}__contains": word})
    return rows
