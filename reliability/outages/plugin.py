from collections.abc import Iterator

from appraisal.plugins.analyses import Calculator, Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import Notice
from appraisal.results import Chart, Marks, Result, Section, Table
from appraisal.text import listing, msg, qty, verbatim
from reliability.outages.engine import estimates, mean_hours, yearly_counts
from reliability.outages.inputs import ESTIMATES, OutageLogInputs
from reliability.shown import column, figure, step
from reliability.slips import duration_notices

_FEW_OUTAGES = 10  # With fewer, the interval's ends are more than four times apart.


class OutageStatistics(Calculator[OutageLogInputs]):
    label = msg("Outage log")
    summary = msg("How many times a year a line or transformer fails.")
    inputs = OutageLogInputs

    def calculate(
        self, inputs: OutageLogInputs, series_store: SeriesStore, progress: Progress
    ) -> Result:
        found, counts = estimates(inputs), yearly_counts(inputs)
        figures = {
            key: figure(f"{key}_events_per_year", label, found[key], "", 2)
            for key, label in ESTIMATES.items()
        }
        title, years = msg("Outages by year"), qty(len(counts), "years")
        bars = Marks(label=msg("Outages"), mark="bar", x=list(counts), y=list(counts.values()))
        total = qty(len(inputs.outages))
        section = Section(
            key="outages",
            title=msg("Events a year"),
            figures=list(figures.values()),
            charts=[
                Chart(key="outages", title=title, x_label=msg("Year"), y_unit="", marks=[bars])
            ],
            tables=[
                Table(
                    key="outages",
                    title=title,
                    columns=[column("year", msg("Year")), column("outages", msg("Outages"))],
                    rows=[list(pair) for pair in counts.items()],
                )
            ],
            steps=[
                step(
                    figures["mean"],
                    msg("outages / years observed"),
                    listing([total, years], " / "),
                    "4.IV.B.5",
                ),
                step(
                    figures["mode"],
                    msg("The commonest yearly count; of several, the lowest"),
                    listing(counts.values()),
                    "4.IV.B.5",
                ),
                step(
                    figures["poisson"],
                    msg("The whole part of the mean"),
                    listing([figures["mean"].shown]),
                    "4.IV.B.5",
                ),
            ],
        )
        why = listing([ESTIMATES[inputs.estimate], verbatim(inputs.justification or "")], ". ")
        headline = [
            figure(
                "events_per_year",
                msg("Events a year to use"),
                found[inputs.estimate],
                "",
                2,
                note=why,
            ),
            figure(
                "mean_hours",
                msg("Time to restore"),
                mean_hours(inputs),
                "h",
                2,
                note=ESTIMATES["mean"],
            ),
        ]
        slips = duration_notices(inputs.name, mean_hours(inputs) or 0)
        return Result.of(headline, [section], [*log_notices(inputs), *slips])


def log_notices(log: OutageLogInputs) -> Iterator[Notice]:
    distinct = {(row.occurred_on, row.hours, row.block, row.demand_mw) for row in log.outages}
    if repeated := len(log.outages) - len(distinct):
        message = msg(
            "Rows of “{name}” that repeat another: {count}. Each counts as an outage, so remove "
            "any that was entered twice.",
            name=log.name,
            count=repeated,
        )
        yield Notice(code="repeated_outages", message=message)
    if len(log.outages) < _FEW_OUTAGES:
        found = estimates(log)
        message = msg(
            "“{name}” has few outages: the true rate may be anywhere from {low} to {high} a year.",
            name=log.name,
            low=qty(found["low"], "", 2),
            high=qty(found["high"], "", 2),
        )
        yield Notice(code="few_outages", message=message)
