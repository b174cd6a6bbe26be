from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

ROWS_PER_PAGE = 25


def page_of(
    request: HttpRequest, rows: QuerySet[Any] | list[Any], size: int = ROWS_PER_PAGE
) -> Page[Any]:
    return Paginator(rows, size).get_page(request.GET.get("page"))
