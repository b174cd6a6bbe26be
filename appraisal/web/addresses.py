"""Choices that live in a page's address, so that the page can be shared."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.http import Http404, QueryDict
from django.urls import reverse
from django.utils.http import urlencode


def address(route: str, query: Mapping[str, Any]) -> str:
    return f"{reverse(route)}?{urlencode(query, doseq=True)}"


def ids_in(query: QueryDict, name: str) -> list[int]:
    """In order, and each once."""
    given = query.getlist(name)
    if not all(pk.isdecimal() and len(pk) < 19 for pk in given):
        raise Http404
    return list(dict.fromkeys(map(int, given)))


def uuids_in(query: QueryDict, name: str) -> list[UUID]:
    try:
        return list(dict.fromkeys(map(UUID, query.getlist(name))))
    except ValueError:
        raise Http404 from None
