from collections.abc import Iterator

import numpy as np

from appraisal.arrays import KW_PER_MW
from appraisal.builtin.network.engine import items
from appraisal.builtin.network.inputs import LinesAndTransformers, NetworkWorks
from appraisal.plugins.contract import Context, Production
from appraisal.plugins.load import Load
from appraisal.problems import Notice
from appraisal.results import Column, Figure, Section, Step, Table
from appraisal.results.citations import snip
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT


def network_section(key: str, works: LinesAndTransformers, context: Context) -> Section:
    bought = [
        (i.name, qty(np.sum(i.quantity), i.unit), float(i.unit_cost)) for i in items(works, context)
    ]
    total = Figure(
        key="network_investment",
        label=msg("Cost of the network works"),
        value=sum(quantity.value * cost for _, quantity, cost in bought),
        unit=context.currency,
        decimals=0,
    )
    figures = [
        Figure(
            key="network_capacity_kw",
            label=msg("Power that it can deliver"),
            value=works.capacity_kw,
            unit="kW",
        ),
        Figure(
            key="line_km",
            label=msg("Length of the lines"),
            value=sum(line.length_km for line in works.lines),
            unit="km",
        ),
        Figure(
            key="transformer_kva",
            label=msg("Transformers"),
            value=sum(t.rating_kva * t.count for t in works.transformers),
            unit="kVA",
        ),
        total,
    ]
    table = Table(
        key="network_works",
        title=msg("Network works"),
        columns=[
            Column(key="item", label=msg("Item")),
            Column(key="quantity", label=msg("Number")),
            Column(key="unit", label=msg("Unit")),
            Column(key="unit_cost", label=msg("Unit cost"), unit=context.currency, decimals=0),
            Column(key="cost", label=msg("Amount"), unit=context.currency, decimals=0),
        ],
        rows=[
            [name, quantity.value, quantity.unit or None, cost, quantity.value * cost]
            for name, quantity, cost in bought
        ],
    )
    terms = [listing([quantity, qty(cost)], " × ") for _, quantity, cost in bought]
    step = Step(
        title=total.label,
        formula=msg("Σ quantity × unit cost"),
        numbers=listing(terms or [qty(0)], " + "),
        value=total.shown,
        source=snip("3.IV"),
    )
    return Section(
        key=key, title=table.title, figures=figures, tables=[table] if bought else [], steps=[step]
    )


def network_notices(
    works: NetworkWorks | None, plant: Production, delivered: Production, context: Context
) -> Iterator[Notice]:
    """For a plant that could take complementary works."""
    if works and context.load:
        yield from _load_notices(works, context.load)
    elif works:
        yield from _plant_notices(works, plant, delivered)
    elif context.serves_load:
        message = msg(
            "The plant serves a community, but no network takes its energy to the consumers. "
            "Unless the lines exist or are among the costs, the VANBE is overstated: add network "
            "works as a complementary project."
        )
        yield Notice(code="community_without_network", message=message)


def _load_notices(works: NetworkWorks, load: Load) -> Iterator[Notice]:
    carried_mwh = load.capped(works.capacity_kw / KW_PER_MW).energy_mwh.sum()
    if carried_mwh < 0.999 * load.energy_mwh.sum():
        message = msg(
            "The network is too small for the community: {share} of its demand cannot be carried.",
            share=qty(1 - carried_mwh / load.energy_mwh.sum(), PERCENT, 1),
        )
        yield Notice(code="network_limits_load", message=message)


def _plant_notices(
    works: NetworkWorks, plant: Production, delivered: Production
) -> Iterator[Notice]:
    unlimited_mwh = plant.energy_mwh.sum() * (1 - works.losses)
    if delivered.energy_mwh.sum() < 0.999 * unlimited_mwh:
        share = qty(1 - delivered.energy_mwh.sum() / unlimited_mwh, PERCENT, 1)
        message = msg(
            "The network is too small for the plant: {share} of its energy cannot be delivered.",
            share=share,
        )
        yield Notice(code="network_limits_plant", message=message)
