"""The yearly streams that the engines gave, from which the formulas start."""

from dataclasses import dataclass

from appraisal.reports.workbook.sheets import CENTS, INDEX, Row, YearlySheet
from appraisal.scenarios.evaluation import Appraisal
from appraisal.text import Text, msg


@dataclass(frozen=True)
class Simulated:
    sheet: YearlySheet
    benefits: list[tuple[Text, Row]]
    sales: Row
    delivered_mwh: Row
    billed_mwh: Row
    capacity_mw: Row
    variable_cost_per_mwh: Row
    schedule: Row
    operating: Row


def write_simulated(sheet: YearlySheet, appraisal: Appraisal) -> Simulated:
    flow, production = appraisal.cash_flow, appraisal.production
    context, streams = flow.context, flow.valuation.streams

    def with_unit(label: Text, unit: str) -> str:
        return f"{label} ({unit})"

    sales = sum(stream.financial for stream in streams if stream.financial is not None)
    return Simulated(
        sheet,
        [
            (each.label, sheet.add_values(with_unit(each.label, context.currency), each.social))
            for each in streams
        ],
        sheet.add_values(with_unit(msg("Sales in the benefit"), context.currency), sales),
        sheet.add_values(with_unit(msg("Energy delivered"), "MWh"), flow.valuation.delivered_mwh),
        sheet.add_values(with_unit(msg("Energy sold"), "MWh"), flow.valuation.billed_mwh),
        sheet.add_values(with_unit(msg("Installed capacity"), "MW"), production.capacity_mw, INDEX),
        sheet.add_values(
            with_unit(msg("Variable cost"), context.money("MWh")),
            production.variable_cost_per_mwh,
            CENTS,
        ),
        sheet.add_values(
            msg("Investment schedule"), context.assumptions.investment_shares(), "0.00%"
        ),
        sheet.add_values(msg("In operation"), context.timeline.operating),
    )
