from collections.abc import Iterator

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW
from appraisal.plugins.contract import Context, Production
from appraisal.problems import Notice, Problem
from appraisal.results import Section, Table
from appraisal.text import Text, listing, msg, qty
from reliability.capacity.engine import Expansion, expansion
from reliability.capacity.inputs import CapacityInputs, Losses
from reliability.capacity.slips import loss_notices, works_notices
from reliability.relief import ReliefBenefit
from reliability.shown import column, figure, step

_PART = "3.III.B"


def _loss_terms(losses: Losses, valuation: Expansion) -> Text:
    demand = valuation.demand
    terms = [
        (losses.without_kw, demand.loss_hours(valuation.limit_mw).sum()),
        (losses.with_kw, demand.loss_hours(valuation.new_limit_mw).sum()),
        (losses.added_idle_kw, HOURS_PER_YEAR * demand.operating.sum()),
    ]
    return listing(
        [listing([qty(kw / KW_PER_MW, "MW"), qty(hours, "h", 1)], " × ") for kw, hours in terms],
        " − ",
    )


class CapacityRelief(ReliefBenefit[CapacityInputs, Expansion]):
    label = msg("Rationing avoided")
    summary = msg(
        "For a line or transformer that the demand outgrows: the rationing and the losses that "
        "more capacity avoids."
    )
    typologies = usual_for = ("transmission_capacity",)
    inputs = CapacityInputs

    def problems(self, inputs: CapacityInputs, context: Context) -> Iterator[Problem]:
        for position, stage in enumerate(inputs.stages):
            yield from context.timeline.year_problems(stage.year, ("stages", position, "year"))

    def value(self, inputs: CapacityInputs, production: Production, context: Context) -> Expansion:
        return expansion(inputs, production, context)

    def describe(self, inputs: CapacityInputs, valuation: Expansion, context: Context) -> Section:
        demand, years, last = (
            valuation.demand,
            context.timeline.operating_range,
            context.timeline.last_year,
        )
        never = msg("Not within the horizon")
        saturation = figure(
            "saturation_year",
            msg("Year of saturation without the project"),
            demand.first_year_above(valuation.limit_mw),
            "",
            0,
            in_words=never,
        )
        again = figure(
            "saturation_year_with",
            msg("Year of saturation with the project"),
            _short_from(valuation),
            "",
            0,
            in_words=never,
        )
        whole = msg("Over the whole horizon.")
        avoided = figure(
            "rationing_avoided_mwh", self.label, valuation.avoided_mwh.sum(), "MWh", 0, note=whole
        )
        growth = msg(
            "{peak} × (1 + {growth})^t > {limit}",
            peak=qty(demand.present_peak_mw, "MW"),
            growth=qty(inputs.demand.growth, "%"),
            limit=qty(valuation.limit_mw[0], "MW"),
        )
        totals = listing(
            [qty(mwh.sum(), "MWh", 0) for mwh in (valuation.without_mwh, valuation.with_mwh)], " − "
        )
        figures, lines = [saturation, again, avoided], valuation.yearly_lines(context.currency)
        steps = [
            step(
                saturation,
                msg("The first year in which the peak flow is above the optimised limit"),
                growth,
                _PART,
            ),
            step(
                avoided,
                msg("Σ hours × flow above the limit, without the project less with it"),
                totals,
                _PART,
            ),
        ]
        if losses := inputs.losses:
            saved = figure(
                "losses_saved_mwh",
                msg("Losses saved"),
                valuation.losses_saved_mwh.sum(),
                "MWh",
                0,
                note=whole,
            )
            figures.append(saved)
            lines.insert(2, (column(saved.key, saved.label, "MWh", 1), valuation.losses_saved_mwh))
            steps.append(
                step(
                    saved,
                    msg(
                        "Σ hours × losses at today's peak × (flow / today's peak)², without the "
                        "project less with it, less the added no-load losses"
                    ),
                    _loss_terms(losses, valuation),
                    _PART,
                )
            )
        tables = [
            Table.by_year("not_served", msg("Benefit by year"), years, lines),
            valuation.block_table(last),
            *valuation.sector_tables(last, context),
        ]
        return Section(
            key="benefit",
            title=self.label,
            figures=figures,
            charts=[valuation.chart(years)],
            tables=tables,
            steps=steps,
        )

    def notices(
        self, inputs: CapacityInputs, valuation: Expansion, context: Context
    ) -> Iterator[Notice]:
        yield from super().notices(inputs, valuation, context)
        if losses := inputs.losses:
            for losses_kw in sorted({losses.without_kw, losses.with_kw}):
                yield from loss_notices(losses_kw, valuation.demand.present_peak_mw)
        yield from works_notices(inputs.stages, context.currency)
        if (short := _short_from(valuation)) is not None:
            yield Notice(
                code="saturates_again",
                message=msg("Even with the project, load is rationed in year {year}.", year=short),
            )
        needed = valuation.demand.first_year_above(valuation.limit_mw)
        if needed is not None and needed > context.timeline.first_operating_year + 1:
            yield Notice(
                code="built_early",
                level="note",
                message=msg(
                    "The capacity is not needed until year {year}. Consider starting later.",
                    year=needed,
                ),
            )
        if valuation.lost_load.sectors:
            yield Notice(
                code="rationing_as_interruption",
                message=msg(
                    "Rationing is valued at the cost of sudden interruptions. Users adapt to a "
                    "lasting shortage, so this overstates it: look at the value at which the "
                    "project breaks even."
                ),
            )
        elif valuation.avoided_mwh.any():
            message = msg(
                "The whole benefit of avoiding rationing rests on one value of lost load. If that "
                "is the cost of sudden interruptions, it is too high: users adapt to a lasting "
                "shortage. Look at the value at which the project breaks even."
            )
            yield Notice(code="rationing_at_one_value", message=message, level="note")


def _short_from(valuation: Expansion) -> int | None:
    years = valuation.with_mwh.sum(axis=-1).nonzero()[0]
    return int(years[0]) if years.size else None
