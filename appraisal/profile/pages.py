"""One section, ready to read: its answers, and what is drawn or worked out from them."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from appraisal.editing.reading import Answer, answers
from appraisal.problems import Notice
from appraisal.profile.balance import balance_of
from appraisal.profile.coordinates import Axis, degrees
from appraisal.profile.dossier import AttachmentRecord, Document, Dossier
from appraisal.profile.drawing import Drawing, draw_tree
from appraisal.profile.funding import funding_of, outlays
from appraisal.profile.sections.base import SectionKind
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.profile.sections.setting import SETTING
from appraisal.results import Figure, Section
from appraisal.text import Text, msg

_DECIMAL = re.compile(r"[-−]?[0-9]+([.,][0-9]+)?")
_TREES = {
    "problem": ("problem", "causes", "effects", "final_effect"),
    "objectives": ("objective", "means", "ends", "final_end"),
}


def _ends_of_balance(dossier: Dossier, column: str) -> Section | None:
    """One side of the balance, as it stands in the first and the last year."""
    balance = balance_of(dossier) if "balance" in dossier.sections else None
    figures = [
        Figure(
            key=f"{table.key}_{row[0]}",
            label=msg("{figure}, year {year}", figure=_SIDES[table.key], year=int(row[0])),
            value=row[n],
            unit=shown.unit,
            decimals=shown.decimals,
        )
        for table in (balance.tables if balance else ())
        for n, shown in enumerate(table.columns)
        if shown.key.startswith(column)
        for row in cast(list[list[float]], [table.rows[0], table.rows[-1]])
    ]
    return (
        Section(key=column, title=msg("Balance of supply and demand"), figures=figures)
        if figures
        else None
    )


def _supply_figures(dossier: Dossier) -> Section | None:
    supply = dossier.result.section("supply") if dossier.result else None
    return supply and Section(key=supply.key, title=supply.title, figures=supply.figures)


def _reactive_power(dossier: Dossier, key: str, with_voltages: bool = False) -> Section | None:
    """A voltage-quality project has no balance: its demand, supply and size are in MVAR."""
    benefit = dossier.result.section("benefit") if dossier.result else None
    if not benefit or not (figures := [each for each in benefit.figures if each.key == key]):
        return None
    voltages = benefit if with_voltages else Section(key=benefit.key, title=benefit.title)
    return voltages.model_copy(update={"figures": figures, "steps": []})


def _coordinates(dossier: Dossier) -> Section | None:
    """In decimal degrees, unless they were typed so."""
    typed = dossier.sections["location"]
    figures = [
        Figure(key=axis, label=label, value=degrees(typed[axis], axis), unit="°", decimals=5)
        for axis, label in _AXES.items()
        if axis in typed and not _DECIMAL.fullmatch(typed[axis])
    ]
    return Section(key="coordinates", title=msg("Location"), figures=figures) if figures else None


_SIDES = {"power_balance": msg("Power"), "energy_balance": msg("Energy")}
_AXES: dict[Axis, Text] = {
    "latitude": msg("Latitude, in decimal degrees"),
    "longitude": msg("Longitude, in decimal degrees"),
}
_DERIVED: dict[str, Callable[[Dossier], Section | None]] = {
    "demand": lambda dossier: (
        _ends_of_balance(dossier, "demand")
        or _reactive_power(dossier, "needed_mvar", with_voltages=True)
    ),
    "supply": lambda dossier: (
        _ends_of_balance(dossier, "supply_without") or _reactive_power(dossier, "installed_mvar")
    ),
    "balance": balance_of,
    "location": _coordinates,
    "size": lambda dossier: _supply_figures(dossier) or _reactive_power(dossier, "needed_mvar"),
    "operation": _supply_figures,
    "schedule": funding_of,
}


@dataclass(frozen=True)
class SectionPage:
    kind: SectionKind
    dossier: Dossier

    @property
    def document(self) -> Document:
        return self.dossier.sections[self.kind.key]

    @property
    def answers(self) -> list[Answer]:
        return answers(self.kind.inputs, self.document, self.dossier.currency, hidden=SETTING)

    @property
    def tree(self) -> Drawing | None:
        if self.kind.key not in _TREES or _TREES[self.kind.key][0] not in self.document:
            return None
        trunk, below, above, crown = (self.document.get(name, "") for name in _TREES[self.kind.key])
        return draw_tree(trunk, below, above, crown)

    @cached_property
    def derived(self) -> Section | None:
        return _DERIVED[self.kind.key](self.dossier) if self.kind.key in _DERIVED else None

    @property
    def reads_scenario(self) -> bool:
        if self.kind.key in ("demand", "supply"):
            return bool(self.document["demand_from"] == "scenario")
        if self.kind.key in ("size", "operation"):
            return bool(self.document["size_from"] == "scenario")
        return self.kind.key in ("balance", "schedule")

    @property
    def attachments(self) -> list[AttachmentRecord]:
        return [file for file in self.dossier.attachments if file.section == self.kind.key]

    @property
    def notices(self) -> list[Notice]:
        return [
            *self.kind.inputs.hints(self.document),
            *self._schedule_notices(),
            *self._deficit_notices(),
        ]

    def _deficit_notices(self) -> Iterator[Notice]:
        tables = self.derived.tables if self.kind.key == "balance" and self.derived else []
        short = [
            row[0]
            for table in tables
            if table.columns[-1].key.startswith("deficit_with_")
            for row in table.rows
            if row[-1]
        ]
        if short:
            message = msg(
                "Even with the project there is a deficit, from year {year}.",
                year=min(cast(list[int], short)),
            )
            yield Notice(code="deficit_remains", message=message)

    def _schedule_notices(self) -> Iterator[Notice]:
        if not (run := self.dossier.run):
            return
        years, result = run.inputs["assumptions"]["construction_years"], self.dossier.result
        later_stages = {year for year in outlays(result) if year >= years} if result else set()
        ends = [
            first + row.get("months", 0) - 1
            for row in self.document.get("activities", ())
            if ((first := row.get("first_month", 1)) - 1) // 12 not in later_stages
        ]
        if ends and max(ends) > 12 * years:
            message = msg(
                "The activities end in month {month}, but the scenario has benefits from month "
                "{first}. Check its years of construction.",
                month=max(ends),
                first=12 * years + 1,
            )
            yield Notice(code="schedule_outlasts_construction", message=message)


def section_pages(dossier: Dossier) -> list[SectionPage]:
    return [SectionPage(kind, dossier) for key, kind in SECTIONS.items() if key in dossier.sections]
