from collections.abc import Iterator

import numpy as np

from appraisal.problems import Notice
from appraisal.results import Chart, Column, Marks, Table
from appraisal.text import Text, msg, qty, verbatim
from appraisal.text.messages import PERCENT
from wind.site.charts import SPEED
from wind.turbines.catalogue import credit, usable
from wind.turbines.curve import Turbine
from wind.turbines.inputs import TurbineInputs

_LEAST_USUAL_CP = 0.15  # Our own round figure. The catalogue's poorest reaches 0.22.


def _title(turbine: Turbine) -> Text:
    return msg("Power curve of {name}", name=turbine.name)


def curve_chart(turbine: Turbine) -> Chart:
    line = Marks(
        label=verbatim(turbine.name),
        mark="line",
        x=turbine.speeds.tolist(),
        y=turbine.power_kw.tolist(),
    )
    return Chart(key="power_curve", title=_title(turbine), x_label=SPEED, y_unit="kW", marks=[line])


def curve_table(turbine: Turbine, note: Text | None) -> Table:
    return Table(
        key="power_curve",
        title=_title(turbine),
        columns=[
            Column(key="speed_ms", label=msg("Wind speed"), unit="m/s", decimals=2),
            Column(key="power_kw", label=msg("Power"), unit="kW", decimals=2),
        ],
        rows=np.column_stack([turbine.speeds, turbine.power_kw]).tolist(),
        note=note,
    )


def origin(inputs: TurbineInputs) -> Text | None:
    from_catalogue = inputs.model and not inputs.differs_from_catalogue
    return credit(usable()[str(inputs.model)].package) if from_catalogue else None


def curve_notices(turbine: Turbine) -> Iterator[Notice]:
    if turbine.best_cp < _LEAST_USUAL_CP:
        message = msg(
            "At best this curve takes {share} of the wind's power, which is very little. Check "
            "that its speeds are in m/s, not mph or km/h, and its rotor in metres.",
            share=qty(turbine.best_cp, PERCENT, 1),
        )
        yield Notice(code="power_curve_weak", message=message)


def turbine_notices(inputs: TurbineInputs) -> Iterator[Notice]:
    if inputs.curve:
        yield from curve_notices(inputs.curve.turbine)
    if inputs.basis == "estimate":
        message = msg(
            "The power curve is a first estimate from the rotor and Cp. Use the maker's curve "
            "before "
            "deciding."
        )
        yield Notice(code="power_curve_estimated", message=message)
    if inputs.differs_from_catalogue:
        message = msg("The curve recorded in this document was used. The catalogue's now differs.")
        yield Notice(code="catalogue_curve_differs", message=message)
    if inputs.model and usable()[inputs.model].is_design:
        message = msg("This turbine is a reference design for studies. It cannot be bought.")
        yield Notice(code="reference_turbine", message=message, level="note")
