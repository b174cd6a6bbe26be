"""Text as data: a template and its values, put into words only when someone reads it."""

import re
from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel, ConfigDict, SerializationInfo, model_serializer
from pydantic.json_schema import JsonSchemaValue

from appraisal.text.locales import Locale, current_locale, to_spanish
from appraisal.text.numbers import format_number

PERCENT = "%"  # The value is a fraction; people see and type it multiplied by 100.


class Quantity(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    value: float
    unit: str = ""
    decimals: int | None = None

    def number(self, locale: Locale | None = None) -> str:
        shown = self.value * 100 if self.unit == PERCENT else self.value
        return format_number(shown, (locale or current_locale()).number_format, self.decimals)

    def render(self, locale: Locale | None = None) -> str:
        unit = unit_label(self.unit, locale)
        return f"{self.number(locale)}\u00a0{unit}" if unit else self.number(locale)

    def __str__(self) -> str:
        return self.render()


class Text(BaseModel):
    """Stored with both languages, so that a past run reads the same after a rewording.

    Dumped with a `Locale` as the context, it is a plain string instead.
    """

    model_config = ConfigDict(frozen=True)

    en: str
    es: str | None = None
    values: dict[str, "Quantity | Text | int | str"] = {}

    def render(self, locale: Locale | None = None) -> str:
        locale = locale or current_locale()
        template = self._spanish() if locale.language == "es" else self.en
        if not self.values:
            return template
        return template.format_map(
            {
                name: value.render(locale) if isinstance(value, Quantity | Text) else value
                for name, value in self.values.items()
            }
        )

    def _spanish(self) -> str:
        return to_spanish(self.en) if self.es is None else self.es

    def __str__(self) -> str:
        return self.render()

    def __hash__(self) -> int:
        return hash(self.en)

    @model_serializer
    def _dump(self, info: SerializationInfo) -> Any:
        if isinstance(info.context, Locale):
            return self.render(info.context)
        stored = {"en": self.en, "es": self._spanish()}
        return {**stored, "values": self.values} if self.values else stored

    @classmethod
    def __get_pydantic_json_schema__(cls, *_: Any) -> JsonSchemaValue:
        return {"type": "string"}


def msg(english: str, /, **values: Quantity | Text | int | str) -> Text:
    """A translatable message with `{name}` placeholders.

    An int is written bare (a year, a line number); pass `qty()` for an amount.
    """
    return Text(en=english, values=values)


def verbatim(words: str) -> Text:
    """Words that are never translated or read as a template, such as a name that a user typed."""
    return Text(en=words, es=words)


def listing(items: Iterable[Quantity | Text | int | str], separator: str = ", ") -> Text:
    values = {f"item{position}": item for position, item in enumerate(items)}
    template = separator.join(f"{{{name}}}" for name in values)
    return Text(en=template, es=template, values=values)


def qty(value: Any, unit: str = "", decimals: int | None = None) -> Quantity:
    return Quantity(value=float(value), unit=unit, decimals=decimals)


_UNIT_WORDS = {word.en: word for word in (msg("year"), msg("years"), msg("month"), msg("day"))}


def unit_label(unit: str, locale: Locale | None = None) -> str:
    """Symbols stand as they are; the few words in a unit such as `USD/year` are translated."""
    return re.sub(
        r"[a-z]+",
        lambda word: _UNIT_WORDS[word[0]].render(locale) if word[0] in _UNIT_WORDS else word[0],
        unit,
    )
