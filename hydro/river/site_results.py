"""What is shown of the river at a site, and of how it was carried there."""

from appraisal.results import Chart, Figure, Marks, Section, Step
from appraisal.results.citations import DEFINITION
from appraisal.text import listing, msg, qty
from hydro.river.flows import FLOW
from hydro.river.inputs import RiverInputs
from hydro.river.results import duration_curves, duration_step, flow_figure, flow_figures, regime
from hydro.river.site import Fit, River, area_ratio
from hydro.sources import COURSE


def site_section(river: River, inputs: RiverInputs) -> Section:
    natural = river.natural
    parts = [
        duration_curves(natural, river.usable),
        *([regime(natural)] if natural.has_seasons else []),
    ]
    ecological = flow_figure(
        "ecological_flow", msg("Ecological flow"), river.ecological[natural.months].mean()
    )
    figures, steps = [*flow_figures(natural), ecological], [duration_step(natural)]
    charts = [chart for chart, _ in parts]
    if river.fit:
        figures.append(
            Figure(
                key="fit_r_squared",
                label=msg("Fit to the measurements (R²)"),
                value=river.fit.r_squared,
                decimals=3,
            )
        )
        charts.append(_fit_chart(river.fit))
        steps.insert(0, _fit_step(river.fit, inputs))
    elif inputs.transfer == "area":
        steps.insert(0, _area_step(inputs))
    return Section(
        key="river",
        title=msg("River at the site"),
        figures=figures,
        charts=charts,
        tables=[table for _, table in parts],
        steps=steps,
    )


def _area_step(inputs: RiverInputs) -> Step:
    return Step(
        title=msg("From the gauge to the site"),
        formula=msg("every flow × (area at the site ÷ area at the gauge) ^ exponent"),
        numbers=msg(
            "({site} ÷ {gauge}) ^ {exponent}",
            site=qty(inputs.area_km2, "km²"),
            gauge=qty(inputs.gauge.area_km2, "km²"),
            exponent=qty(inputs.area_exponent),
        ),
        value=qty(area_ratio(inputs) ** inputs.area_exponent),
        source=DEFINITION,
    )


def _fit_step(fit: Fit, inputs: RiverInputs) -> Step:
    terms = (
        listing([qty(slope), gauge.name], " × ")
        for slope, gauge in zip(fit.coefficients[1:], inputs.gauges.values(), strict=True)
    )
    return Step(
        title=msg("From the gauge to the site"),
        formula=msg(
            "least squares over {count} measurements; a negative flow counts as none",
            count=len(fit.measured),
        ),
        numbers=listing([qty(fit.coefficients[0], FLOW), *terms], " + "),
        value=msg("R² = {fit}", fit=qty(fit.r_squared, decimals=3)),
        source=COURSE,
    )


def _fit_chart(fit: Fit) -> Chart:
    ends = [float(fit.fitted.min()), float(fit.fitted.max())]
    every = len(fit.measured) // 1000 + 1
    return Chart(
        key="fit",
        title=msg("Measurements against the regression"),
        x_label=msg("Flow by the regression (m³/s)"),
        y_unit=FLOW,
        marks=[
            Marks(
                label=msg("Flows measured at the site"),
                mark="point",
                x=fit.fitted[::every].tolist(),
                y=fit.measured[::every].tolist(),
            ),
            Marks(label=msg("Perfect fit"), mark="line", x=ends, y=ends, emphasis=True),
        ],
    )
