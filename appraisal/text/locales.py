"""The reader's language and number format. They are separate: Nicaragua writes 1,234.56."""

import gettext
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from typing import Literal

from appraisal.paths import RESOURCES

Language = Literal["es", "en"]
NumberFormat = Literal["point", "comma"]


@dataclass(frozen=True)
class Locale:
    language: Language = "en"
    number_format: NumberFormat = "point"


_DEFAULT = Locale()
_current: ContextVar[Locale] = ContextVar("locale", default=_DEFAULT)


def current_locale() -> Locale:
    return _current.get()


@contextmanager
def using_locale(locale: Locale) -> Iterator[None]:
    token = _current.set(locale)
    try:
        yield
    finally:
        _current.reset(token)


@cache
def _spanish_catalogue() -> gettext.NullTranslations:
    return gettext.translation("django", RESOURCES / "locale", ["es"])


def to_spanish(english: str) -> str:
    # gettext answers the empty string with the catalogue's header.
    return _spanish_catalogue().gettext(english) if english else ""
