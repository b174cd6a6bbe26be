"""The scenario document: its model for each pair of plug-ins, and how one is opened."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any, ClassVar, Literal

from pydantic import create_model

from appraisal.builtin.network.inputs import NetworkWorks
from appraisal.finance.assumptions import Assumptions
from appraisal.finance.costs import Costs
from appraisal.finance.prices import CATEGORIES, SocialPrices
from appraisal.financing.inputs import Financing
from appraisal.inputs import Inputs, currency, flag, group, paragraph, reference, text
from appraisal.inputs.validation import validate
from appraisal.inputs.walk import entries
from appraisal.plugins import registry
from appraisal.plugins.contract import Benefit, Context, SeriesStore, Supply, no_series_store
from appraisal.problems import InputError, Path, Problem
from appraisal.text import msg

Document = dict[str, Any]

FORMAT_VERSION = 1
# UPGRADES[n] rewrites a document of version n as one of version n + 1.
UPGRADES: dict[int, Callable[[Document], Document]] = {}


def content_hash(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


class ScenarioInputs(Inputs):
    supply_plugin: ClassVar[Supply[Any, Any]]
    benefit_plugin: ClassVar[Benefit[Any, Any]]

    format: Literal["preinversion.scenario"] = "preinversion.scenario"
    version: int = FORMAT_VERSION
    name: str = text(
        msg("Name of the scenario"), help=msg("What sets it apart, such as “Base” or “Dry years”.")
    )
    notes: str | None = paragraph(
        msg("Notes"), default=None, advanced=True, help=msg("Shown with the result.")
    )
    currency: str = currency(msg("Currency of the project"))
    supply: Inputs = group(msg("Supply"))
    with_network: bool = flag(
        msg("Add network works as a complementary project"),
        help=msg("The line or distribution grid without which the plant gives no benefit."),
    )
    network: NetworkWorks | None = group(msg("Network works"), when=("with_network", True))
    benefit: Inputs = group(msg("Benefit"))
    costs: Costs = group(msg("Costs"))
    assumptions: Assumptions = group(msg("Horizon and assumptions"))
    with_financing: bool = flag(
        msg("Add a financial evaluation"),
        help=msg("The owner's revenue, taxes, loans and grants. It does not change the VANBE."),
    )
    financing: Financing | None = group(msg("Financing"), when=("with_financing", True))
    prices: SocialPrices = reference(
        msg("Social prices"), "price_set", help=msg("The discount rate and the correction factors.")
    )

    def context(self, series_store: SeriesStore = no_series_store) -> Context:
        return Context(
            self.currency,
            self.assumptions,
            self.prices,
            series_store,
            serves_load=self.benefit_plugin.has_load,
            supplied_at_each_consumer=self.supply_plugin.at_each_consumer,
        )

    def content_hash(self) -> str:
        """Of everything but the name and notes, so that renaming leaves a result current."""
        content = {k: v for k, v in self.as_document().items() if k not in ("name", "notes")}
        return content_hash(content)

    def footing(self) -> str:
        """Equal for scenarios that may be ranked: the same money, and then the same yardstick."""
        factors = [self.prices.factor(category) for category in CATEGORIES]
        money = content_hash([self.currency, self.context().discount_rate, factors])
        return f"{money[:24]}:{content_hash(self.benefit_plugin.yardstick(self.benefit))[:24]}"

    def problems(self) -> Iterator[Problem]:
        context = self.context()
        yield from (p.under("supply") for p in self.supply_plugin.problems(self.supply, context))
        yield from (p.under("benefit") for p in self.benefit_plugin.problems(self.benefit, context))
        if self.network and not self.supply_plugin.takes_network:
            yield Problem(
                msg("Only a plant takes a complementary network."),
                ("with_network",),
                "inconsistent",
            )
        if self.financing:
            found = self.financing.problems_within(context.timeline, self.prices.vat_rate)
            yield from (problem.under("financing") for problem in found)
        yield from self._currency_problems()
        yield from (problem.under("costs") for problem in self._cost_problems())

    def _currency_problems(self) -> Iterator[Problem]:
        rated = {row.of for row in self.assumptions.exchange_rates}
        given = entries(type(self), self.as_document())
        used = {entry.value for entry in given if entry.field.spec.kind == "currency"}
        path = ("assumptions", "exchange_rates")
        for code in sorted(used - rated - {None, self.currency}):
            message = msg(
                "Some amounts are in {other} and the project is in {own}. Add the exchange rate.",
                other=code,
                own=self.currency,
            )
            yield Problem(message, path, "missing")
        if self.currency in rated:
            message = msg("{own} is the project's currency, and needs no rate.", own=self.currency)
            yield Problem(message, path, "inconsistent")

    def _cost_problems(self) -> Iterator[Problem]:
        for position, asset in enumerate(self.costs.investments):
            yield from self.assumptions.timeline.year_problems(
                asset.year, ("investments", position, "year")
            )
        for table in ("investments", "operation"):
            for position, line in enumerate(getattr(self.costs, table)):
                if line.includes_vat and self.prices.vat_rate is None:
                    message = msg("The price set gives no VAT rate. Enter this amount without VAT.")
                    yield Problem(message, (table, position, "includes_vat"), "inconsistent")
        for position, line in enumerate(self.costs.operation):
            for name in ("amount_per_mwh", "amount_per_kw_year"):
                if getattr(line, name) and not self.supply_plugin.produces_energy:
                    message = msg("This scenario has no plant. Enter a yearly amount instead.")
                    yield Problem(message, ("operation", position, name), "inconsistent")


@cache
def scenario_model(supply_type: str, benefit_type: str) -> type[ScenarioInputs]:
    supply, benefit = registry.supplies[supply_type], registry.benefits[benefit_type]
    model = create_model(
        "Scenario",
        __base__=ScenarioInputs,
        supply=(supply.inputs, group(supply.label, help=supply.summary)),
        benefit=(benefit.inputs, group(benefit.label, help=benefit.summary)),
    )
    model.supply_plugin, model.benefit_plugin = supply, benefit
    return model


def model_of(document: Mapping[str, Any]) -> type[ScenarioInputs]:
    supply = plugin_key(document.get("supply"), ("supply",), registry.supplies)
    benefit = plugin_key(document.get("benefit"), ("benefit",), registry.benefits)
    if not registry.benefits[benefit].accepts(registry.supplies[supply]):
        message = registry.benefits[benefit].mismatch
        raise InputError(Problem(message, ("benefit", "type")))
    return scenario_model(supply, benefit)


def plugin_key(part: object, path: Path, known: Mapping[str, object]) -> str:
    key = part.get("type") if isinstance(part, dict) else None
    if not isinstance(key, str) or key not in known:
        message = msg("Choose one of: {options}.", options=", ".join(known))
        raise InputError(Problem(message, (*path, "type")))
    return key


def upgraded(document: Document) -> Document:
    version = document.get("version")
    if type(version) is not int or not 1 <= version <= FORMAT_VERSION:
        message = msg(
            "This program reads documents up to format version {version}.", version=FORMAT_VERSION
        )
        raise InputError(Problem(message, ("version",)))
    for step in range(version, FORMAT_VERSION):
        document = {**UPGRADES[step](document), "version": step + 1}
    return document


def open_scenario(document: object, *, on_page: bool = False) -> ScenarioInputs:
    if not isinstance(document, dict):
        raise InputError(msg("A scenario document is a JSON object."))
    current = upgraded(document)
    return validate(model_of(current), current, on_page=on_page)
