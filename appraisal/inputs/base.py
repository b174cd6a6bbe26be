"""The base of every group of inputs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, ClassVar, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

from appraisal.inputs.spec import Spec
from appraisal.problems import InputError, Problem
from appraisal.text import msg

STORABLE_TEXT = r"^[^\x00]*$"  # PostgreSQL cannot store NUL.
MAX_SOURCE_NOTE_CHARACTERS = 500

SourceNote = Annotated[str, Field(max_length=MAX_SOURCE_NOTE_CHARACTERS, pattern=STORABLE_TEXT)]


class Inputs(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    # Inputs to show first, where a subclass wants its own before those that it inherits.
    leading: ClassVar[tuple[str, ...]] = ()

    sources: dict[str, SourceNote] = Field(
        default={},
        exclude_if=lambda notes: not notes,
        description="Where an input comes from, by the input's name.",
    )

    def problems(self) -> Iterator[Problem]:
        """Checks that span several inputs. They run once each input is valid by itself."""
        yield from ()

    @model_validator(mode="after")
    def _check_across_inputs(self) -> Self:
        found = [
            Problem(msg("There is no such input."), ("sources", name))
            for name in self.sources.keys() - type(self).model_fields.keys()
        ]
        if found := [*found, *self.problems()]:
            raise InputError(*found)
        return self

    def as_document(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_none=True)


@dataclass(frozen=True)
class InputField:
    name: str
    spec: Spec
    default: Any
    nested: type[Inputs] | None

    @property
    def model(self) -> type[Inputs]:
        """The inputs of a group, of a table's row or of a referenced register."""
        assert self.nested is not None, f"{self.name} holds no inputs"
        return self.nested


@cache
def fields_of(model: type[Inputs]) -> tuple[InputField, ...]:
    declared = {name: model.model_fields[name] for name in (*model.leading, *model.model_fields)}
    return tuple(
        InputField(
            name, spec, None if info.is_required() else info.default, _inputs_in(info.annotation)
        )
        for name, info in declared.items()
        for spec in info.metadata
        if isinstance(spec, Spec)
    )


def active_fields(model: type[Inputs], data: Mapping[str, Any]) -> list[InputField]:
    """The fields that apply, given the choices made in `data` or their defaults."""
    chosen: dict[str, Any] = {}
    active = []
    for field in fields_of(model):
        if field.spec.applies(chosen):
            value = data.get(field.name)
            chosen[field.name] = field.default if value is None else value
            active.append(field)
    return active


def _inputs_in(annotation: Any) -> type[Inputs] | None:
    if isinstance(annotation, type) and issubclass(annotation, Inputs):
        return annotation
    return next(filter(None, map(_inputs_in, get_args(annotation))), None)
