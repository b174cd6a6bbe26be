from collections.abc import Iterator

from appraisal.plugins.contract import Context
from appraisal.problems import Notice
from appraisal.results import Column, Figure, Section, Step, Table
from appraisal.results.structure import Cell
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.costs.engine import Size, estimate_eur, work_amounts
from hydro.costs.estimates import POWER_RANGE_KW, TABLE_HEADS_M
from hydro.costs.inputs import CostInputs, OldEuros
from hydro.river.flows import FLOW
from hydro.sources import COURSE

_TITLE = msg("Cost of the plant")


def cost_section(inputs: CostInputs, size: Size, context: Context) -> Section:
    if inputs.euros:
        return _estimate(inputs, inputs.euros, size, context)
    return _budget(inputs, size, context) if inputs.works else Section(key="cost", title=_TITLE)


def _figures(total: float, size: Size, note: Text, context: Context) -> list[Figure]:
    return [
        Figure(
            key="plant_investment",
            label=_TITLE,
            value=total,
            unit=context.currency,
            decimals=0,
            note=note,
        ),
        Figure(
            key="plant_cost_per_kw",
            label=msg("Per installed kW"),
            value=total / float(size.power_kw),
            unit=context.money("kW"),
            decimals=0,
        ),
    ]


def _estimate(inputs: CostInputs, euros: OldEuros, size: Size, context: Context) -> Section:
    old = float(estimate_eur(inputs, size))
    figures = _figures(old * euros.worth, size, msg("Without VAT, dam or lines."), context)
    terms = [
        qty(size.power_kw, "kW", 1),
        qty(old / size.power_kw, "EUR/kW", 2),
        qty(euros.price_index),
        qty(euros.euro_rate, context.money("EUR")),
    ]
    step = Step(
        title=_TITLE,
        formula=msg("power × published cost per kW × price index × worth of a euro"),
        numbers=listing(terms, " × "),
        value=figures[0].shown,
        source=COURSE,
    )
    return Section(key="cost", title=_TITLE, figures=figures, steps=[step])


def _budget(inputs: CostInputs, size: Size, context: Context) -> Section:
    amounts = [float(amount) for amount in work_amounts(inputs, size, context)]
    works, vat_rate = sum(amounts), context.prices.vat_rate
    mark_ups = {
        msg("Contractor's overheads"): inputs.overheads,
        msg("Contractor's profit"): inputs.profit,
        msg("Engineering design"): inputs.design,
        msg("Supervision of the works"): inputs.supervision,
    }
    net = works * (1 + sum(mark_ups.values()))
    added: list[list[Cell]] = [
        [_at(name, share), works * share] for name, share in mark_ups.items()
    ]
    totals: list[list[Cell]] = [
        [msg("Cost of the works"), works],
        *added,
        [msg("Total without VAT"), net],
    ]
    if vat_rate:
        totals += [
            [_at(msg("VAT"), vat_rate), net * vat_rate],
            [msg("Total with VAT"), net * (1 + vat_rate)],
        ]
    table = Table(
        key="plant_budget",
        title=msg("Budget of the plant"),
        columns=[
            Column(key="item", label=msg("Item")),
            Column(key="amount", label=msg("Amount"), unit=context.currency, decimals=0),
        ],
        rows=[[work.name, amount] for work, amount in zip(inputs.works, amounts, strict=True)],
        totals=totals,
    )
    figures = _figures(net, size, msg("The works listed, without VAT."), context)
    step = Step(
        title=_TITLE,
        formula=msg("Σ amount × (design flow ÷ flow priced for) ^ growth, plus the mark-ups"),
        numbers=msg(
            "{works} × (1 + {shares})",
            works=qty(works, context.currency, 0),
            shares=listing((qty(share, PERCENT) for share in mark_ups.values()), " + "),
        ),
        value=figures[0].shown,
        source=COURSE,
    )
    return Section(key="cost", title=_TITLE, figures=figures, tables=[table], steps=[step])


def _at(label: Text, share: float) -> Text:
    return listing([label, qty(share, PERCENT)])


def cost_notices(inputs: CostInputs, size: Size) -> Iterator[Notice]:
    if inputs.euros:
        yield from _range_notices(inputs.basis, size)
        message = msg(
            "The plant's cost is a rough estimate from old European plants. Price its works before "
            "deciding to build."
        )
        yield Notice(code="estimated_cost", message=message, level="note")
    quoted = inputs.quoted_flow_m3_per_s
    ratio = float(size.design_flow) / quoted if quoted else 1.0
    if abs(ratio - 1) > 0.01:
        message = msg(
            "The works were priced for {quoted}, and have been scaled to {flow} by each item's "
            "growth with the flow.",
            quoted=qty(quoted, FLOW),
            flow=qty(size.design_flow, FLOW),
        )
        yield Notice(
            code="works_scaled", message=message, level="note" if 0.5 <= ratio <= 2 else "warning"
        )


def _range_notices(basis: str, size: Size) -> Iterator[Notice]:
    ranges: list[tuple[float, tuple[int, int], str]] = [
        (float(size.power_kw), POWER_RANGE_KW[basis], "kW")
    ]
    if basis == "table":
        ranges.append((float(size.useful_head_m), TABLE_HEADS_M, "m"))
    for value, (least, most), unit in ranges:
        if not least <= value <= most:
            message = msg(
                "The cost estimate holds from {least} to {most}, and this plant has {value}. It "
                "may be far off: itemise the works.",
                least=qty(least, unit),
                most=qty(most, unit),
                value=qty(value, unit, 1),
            )
            yield Notice(code="cost_out_of_range", message=message)
