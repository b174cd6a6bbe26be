from collections.abc import Iterator

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.plugins.contract import Context, Production
from appraisal.problems import Notice
from appraisal.results import Section, Step, Table
from appraisal.text import listing, msg, qty, verbatim
from reliability.assurance.engine import Assurance, assurance
from reliability.assurance.inputs import AssuranceInputs
from reliability.outages.inputs import ESTIMATES
from reliability.outages.plugin import log_notices
from reliability.relief import ReliefBenefit
from reliability.shown import column, figure, step
from reliability.slips import duration_notices
from reliability.unit_costs.plugin import unit_costs_section


class EnergyNotServed(ReliefBenefit[AssuranceInputs, Assurance]):
    label = msg("Energy not served")
    summary = msg(
        "The methodology's method for a backup line or transformer: the cost of the interruptions "
        "that it avoids."
    )
    typologies = usual_for = ("transmission_assurance",)
    inputs = AssuranceInputs

    def value(self, inputs: AssuranceInputs, production: Production, context: Context) -> Assurance:
        return assurance(inputs, production, context)

    def describe(self, inputs: AssuranceInputs, valuation: Assurance, context: Context) -> Section:
        year, years = context.timeline.first_operating_year, context.timeline.operating_range
        first = msg("In the first year of operation.")
        without = figure(
            "not_served_without_mwh",
            msg("Not served without the project"),
            valuation.without_mwh[year].sum(),
            "MWh",
            2,
            note=first,
        )
        remainder = figure(
            "not_served_with_mwh",
            msg("Not served with the project"),
            valuation.with_mwh[year].sum(),
            "MWh",
            2,
            note=first,
        )
        benefit = figure(
            "yearly_benefit",
            msg("Yearly benefit"),
            valuation.streams[0].social[year],
            context.currency,
            0,
            note=first,
        )
        backup = msg(
            "common failures = {common}; unavailability = {out}",
            common=qty(inputs.common_failures, "%"),
            out=qty(inputs.backup_unavailability, "%"),
        )
        valued = listing(
            [
                qty(valuation.avoided_mwh[year], "MWh", 2),
                qty(valuation.lost_load.value_per_mwh, context.money("MWh"), 2),
            ],
            " × ",
        )
        costs = inputs.lost_load.unit_costs if valuation.lost_load.sectors else None
        unit_costs = unit_costs_section(costs) if costs else Section(key="none", title=self.label)
        steps: list[Step] = [
            step(
                without,
                msg(
                    "Σ load lost × time to restore × events a year × the block's share of the "
                    "events"
                ),
                listing([qty(mwh, "", 2) for mwh in valuation.without_mwh[year]], " + "),
                "4.IV.B.4",
            ),
            step(
                remainder,
                msg(
                    "All of that where the backup is out too; otherwise, only the load above the "
                    "capacity with the project"
                ),
                backup,
                "4.IV.C",
            ),
            *unit_costs.steps,
            step(
                benefit,
                msg("energy avoided × Σ the sector's share × its unit cost"),
                valued,
                "4.IV.D",
            ),
        ]
        tables = [
            _contingency_table(inputs, valuation, year),
            valuation.block_table(year),
            *valuation.sector_tables(year, context),
            *unit_costs.tables,
            Table.by_year(
                "not_served",
                msg("Benefit by year"),
                years,
                valuation.yearly_lines(context.currency),
            ),
        ]
        return Section(
            key="benefit",
            title=self.label,
            figures=[without, remainder, benefit, *unit_costs.figures],
            charts=[valuation.chart(years)],
            tables=tables,
            steps=steps,
        )

    def notices(
        self, inputs: AssuranceInputs, valuation: Assurance, context: Context
    ) -> Iterator[Notice]:
        yield from super().notices(inputs, valuation, context)
        for row in inputs.contingencies:
            yield from log_notices(row.log) if row.log else ()
            yield from duration_notices(row.name, row.today[1])
        yield from _use_of_logs(inputs, valuation)
        if not (inputs.backup_unavailability or inputs.common_failures):
            yield Notice(
                code="perfect_backup",
                level="note",
                message=msg(
                    "The backup is taken never to fail, as in the methodology's example. That is "
                    "the most that it can avoid."
                ),
            )
        sides = valuation.balance and valuation.balance.power_mw
        if sides and sides.project is not None:
            short = sides.deficit(sides.existing + sides.project) * context.timeline.operating
            if short.any():
                yield Notice(
                    code="backup_too_small",
                    message=msg(
                        "From year {year}, the backup cannot carry the whole peak.",
                        year=int(short.nonzero()[0][0]),
                    ),
                )


def _use_of_logs(inputs: AssuranceInputs, valuation: Assurance) -> Iterator[Notice]:
    logs = [row.log for row in inputs.contingencies if row.log]
    for position, log in enumerate(logs):
        if log in logs[:position]:
            message = msg(
                "“{name}” serves more than one contingency, and each counts all its outages.",
                name=log.name,
            )
            yield Notice(code="log_used_twice", message=message)
        highest_mw = max(row.demand_mw or 0 for row in log.outages)
        if log.spread_as_logged and highest_mw > 2 * valuation.demand.present_peak_mw:
            message = msg(
                "“{name}” gives a demand of {logged}, and the zone's peak is {peak}, so such "
                "outages all fall in the peak block. Check that both are in MW.",
                name=log.name,
                logged=qty(highest_mw, "MW"),
                peak=qty(valuation.demand.present_peak_mw, "MW"),
            )
            yield Notice(code="log_above_peak", message=message)


def _contingency_table(inputs: AssuranceInputs, valuation: Assurance, year: int) -> Table:
    notes = [
        msg(
            "{name}: {estimate}, from “{log}”: “{why}”. Events by block: {shares}.",
            name=row.name,
            estimate=ESTIMATES[row.log.estimate],
            log=row.log.name,
            why=verbatim(row.log.justification or ""),
            shares=listing([qty(share, "%", 1) for share in lost.event_shares], "; "),
        )
        for row, lost in zip(inputs.contingencies, valuation.contingencies, strict=True)
        if row.log
    ]
    return Table(
        key="contingencies",
        title=msg("Energy not served by contingency, in year {year}", year=year),
        columns=[
            column("name", msg("What fails")),
            column("events_per_year", msg("Events a year"), "", 2),
            column("hours", msg("Time to restore"), "h", 2),
            column("unavailability", msg("Share of the year"), "%", 3),
            column("today_mwh", msg("As it is today"), "MWh", 2),
            column("optimised_mwh", msg("Optimised"), "MWh", 2),
            column("with_mwh", msg("With the project"), "MWh", 2),
        ],
        rows=[
            [
                row.name,
                *map(float, row.today[:2]),
                row.today[0] * row.today[1] / HOURS_PER_YEAR,
                *(
                    float(mwh[year].sum())
                    for mwh in (lost.today_mwh, lost.optimised_mwh, lost.with_mwh)
                ),
            ]
            for row, lost in zip(inputs.contingencies, valuation.contingencies, strict=True)
        ],
        note=listing(notes, " ") if notes else None,
    )
