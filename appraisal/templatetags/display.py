"""Results and inputs as the templates show them. Built in: no template has to load these."""

import json
from datetime import datetime
from typing import Any

from django import template
from django.utils import timezone

from appraisal.results import Chart, Table
from appraisal.results.structure import Cell, Column
from appraisal.text import qty
from appraisal.text.messages import unit_label

register = template.Library()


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


@register.inclusion_tag("results/table.html")
def result_table(table: Table) -> dict[str, Any]:
    numeric = [
        n > 0 and any(isinstance(row[n], int | float) for row in table.rows)
        for n in range(len(table.columns))
    ]

    def shown(rows: list[list[Cell]]) -> list[list[tuple[str, bool]]]:
        return [list(zip(map(_cell, row, table.columns), numeric, strict=True)) for row in rows]

    return {
        "table": table,
        "columns": zip(table.columns, numeric, strict=True),
        "rows": shown(table.rows),
        "totals": shown(table.totals),
    }
