from appraisal.plugins.analyses import Calculator, Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.results import Result, Section
from appraisal.text import msg
from hydro.river.inputs import GaugeInputs
from hydro.river.notices import record_notices
from hydro.river.record import gauge_record
from hydro.river.results import duration_curves, duration_step, flow_figures, regime, years_section


class GaugeSummary(Calculator[GaugeInputs]):
    label = msg("Gauge")
    summary = msg("A river's duration curve, its seasons, and its dry and wet years.")
    inputs = GaugeInputs

    def calculate(
        self, inputs: GaugeInputs, series_store: SeriesStore, progress: Progress
    ) -> Result:
        record = gauge_record(inputs, series_store)
        progress(0.5)
        parts = [duration_curves(record), *([regime(record)] if record.has_seasons else [])]
        charts, tables = zip(*parts, strict=True)
        flows = Section(
            key="flows",
            title=msg("The river's flows"),
            charts=list(charts),
            tables=list(tables),
            steps=[duration_step(record)],
        )
        sections = [flows, years_section(record)] if inputs.series else [flows]
        return Result.of(flow_figures(record), sections, record_notices(record, inputs))
