"""Results and inputs as the templates show them. Built in: no template has to load these."""

import json
from datetime import datetime
from typing import Any

from django import template
from django.utils import timezone

from appraisal.results import Chart, Table
from appraisal.results.structure import Cell, Column
from appraisal.text import current_locale, qty
from appraisal.text.messages import PERCENT, unit_label

register = template.Library()


@register.simple_tag
def number_format() -> str:
    return current_locale().number_format


@register.filter
def unit(symbols: str) -> str:
    return unit_label(symbols)


@register.filter
def amount(value: object, symbols: str = "") -> str:
    return str(qty(value, symbols)) if isinstance(value, int | float) else "—"


@register.filter
def money(value: object, currency: str) -> str:
    return str(qty(value, currency, 0)) if isinstance(value, int | float) else "—"


@register.filter
def file_size(size_bytes: int) -> str:
    kilobytes = size_bytes / 1024
    return str(qty(kilobytes, "kB", 1) if kilobytes < 1024 else qty(kilobytes / 1024, "MB", 1))


@register.filter
def moment(when: datetime | None) -> str:
    return timezone.localtime(when).strftime("%Y-%m-%d %H:%M") if when else "—"


@register.filter
def vega_lite(chart: Chart) -> str:
    return json.dumps(chart.vega_lite, ensure_ascii=False)


def _cell(value: Cell, column: Column) -> str:
    if isinstance(value, float):
        return qty(value, column.unit, column.decimals).number()
    return "—" if value is None else str(value)


def _exact(value: Cell, column: Column) -> str | None:
    """Unrounded and in the column's unit, for the table's CSV file."""
    if isinstance(value, int | float):
        return f"{value * 100 if column.unit == PERCENT else value:.15g}"
    return "" if value is None else None


@register.inclusion_tag("results/table.html")
def result_table(table: Table) -> dict[str, Any]:
    numeric = [
        n > 0
        and (
            any(isinstance(row[n], int | float) for row in table.rows)
            or all(row[n] is None for row in table.rows)
        )
        for n in range(len(table.columns))
    ]

    def shown(rows: list[list[Cell]]) -> list[list[tuple[str, str | None, bool]]]:
        return [
            [
                (_cell(value, column), _exact(value, column), is_number)
                for value, column, is_number in zip(row, table.columns, numeric, strict=True)
            ]
            for row in rows
        ]

    return {
        "table": table,
        "columns": zip(table.columns, numeric, strict=True),
        "rows": shown(table.rows),
        "totals": shown(table.totals),
    }
