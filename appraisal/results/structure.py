"""Figures, tables and explanation steps, gathered in sections."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Self

from pydantic import JsonValue

from appraisal.arrays import Array
from appraisal.problems import Notice
from appraisal.results.charts import Chart
from appraisal.results.part import Part
from appraisal.text import Locale, Quantity, Text, msg, qty, using_locale
from appraisal.version import ENGINE_VERSION

Cell = int | float | str | Text | None


class Figure(Part):
    key: str
    label: Text
    value: float | None
    unit: str = ""
    decimals: int | None = None
    in_words: Text | None = None  # Stands in for the value where there is none, or several.
    note: Text | None = None

    @property
    def shown(self) -> Quantity | Text:
        if self.value is None:
            return self.in_words or msg("Not defined")
        return qty(self.value, self.unit, self.decimals)


class Column(Part):
    key: str
    label: Text
    unit: str = ""
    decimals: int | None = None


class Table(Part):
    key: str
    title: Text
    columns: list[Column]
    rows: list[list[Cell]]
    totals: list[list[Cell]] = []
    note: Text | None = None

    @classmethod
    def by_year(
        cls,
        key: str,
        title: Text,
        years: Iterable[int],
        lines: Sequence[tuple[Column, Array]],
        **more: Any,
    ) -> Self:
        """From yearly arrays that start at year 0."""
        rows: list[list[Cell]] = [
            [year, *(float(yearly[year]) for _, yearly in lines)] for year in years
        ]
        columns = [Column(key="year", label=msg("Year")), *(column for column, _ in lines)]
        return cls(key=key, title=title, columns=columns, rows=rows, **more)

    def column(self, key: str) -> list[Cell]:
        position = [column.key for column in self.columns].index(key)
        return [row[position] for row in self.rows]


class Step(Part):
    """One line of "¿Cómo se calculó?"."""

    title: Text
    formula: Text
    numbers: Text
    value: Quantity | Text
    source: Text


class Section(Part):
    key: str
    title: Text
    figures: list[Figure] = []
    charts: list[Chart] = []
    tables: list[Table] = []
    steps: list[Step] = []


class Verdict(Part):
    code: Literal[
        "worthwhile", "not_worthwhile", "break_even", "meets_standard", "fails_standard", "finding"
    ]
    title: Text
    reason: Text


class Proposal(Part):
    """What a study offers to change in its scenario, by dotted path. None clears an input."""

    label: Text
    changes: dict[str, JsonValue]
    recommended: bool = False


class Result(Part):
    format: Literal["preinversion.result"] = "preinversion.result"
    version: Literal[1] = 1
    engine_version: str = ENGINE_VERSION
    currency: str | None
    verdict: Verdict | None
    values: dict[str, float | list[float] | None]  # Every figure by its key, for programs.
    headline: list[Figure]
    warnings: list[Notice]
    sections: list[Section]
    proposals: list[Proposal] = []

    @classmethod
    def of(
        cls,
        headline: list[Figure],
        sections: list[Section],
        notices: Iterable[Notice] = (),
        *,
        currency: str | None = None,
        verdict: Verdict | None = None,
        proposals: Iterable[Proposal] = (),
        unshown: Mapping[str, float | list[float]] | None = None,
    ) -> Self:
        figures = [*headline, *(figure for section in sections for figure in section.figures)]
        return cls(
            currency=currency,
            verdict=verdict,
            values={**{figure.key: figure.value for figure in figures}, **(unshown or {})},
            headline=headline,
            warnings=sorted(notices, key=lambda notice: notice.level == "note"),
            sections=sections,
            proposals=list(proposals),
        )

    @property
    def has_steps(self) -> bool:
        return any(section.steps for section in self.sections)

    @property
    def figures(self) -> dict[str, Figure]:
        in_sections = (figure for section in self.sections for figure in section.figures)
        return {figure.key: figure for figure in (*self.headline, *in_sections)}

    def table(self, key: str) -> Table:
        return next(t for section in self.sections for t in section.tables if t.key == key)

    def section(self, key: str) -> Section | None:
        return next((section for section in self.sections if section.key == key), None)

    def yearly(self, table_key: str, column_key: str) -> dict[int, float]:
        """A column of a table by year; empty where the result has no such column."""
        for table in (table for section in self.sections for table in section.tables):
            if table.key == table_key and column_key in (column.key for column in table.columns):
                pairs = zip(table.column("year"), table.column(column_key), strict=True)
                return {
                    year: float(value)
                    for year, value in pairs
                    if isinstance(year, int) and isinstance(value, int | float)
                }
        return {}

    def stored(self) -> dict[str, Any]:
        """In both languages, for `Result.model_validate` to read back."""
        return self.model_dump(mode="json", exclude_computed_fields=True)

    def published(self, locale: Locale) -> dict[str, Any]:
        """In one language, as the API and the command line give it."""
        with using_locale(locale):
            return self.model_dump(mode="json", context=locale)
