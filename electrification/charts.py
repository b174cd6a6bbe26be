"""One consumer's demand curve in the first year, with the areas that are counted."""

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.profile.sections.market import CONSUMER_CLASSES
from appraisal.results import Chart, Marks
from appraisal.text import Text, msg
from electrification.demand import ClassDemand
from electrification.engine import DemandCurve, Tariff

_POINTS = 60


def _marginal_price(tariff: Tariff, kwh: Array) -> Array:
    return np.array(tariff.prices)[np.searchsorted(tariff.starts_kwh, kwh, side="right") - 1]


def _points(start: float, end: float, tariff: Tariff) -> Array:
    """With one on each side of every block's edge, so that the tariff's steps stand upright."""
    edges = [
        kwh for edge in tariff.starts_kwh if start < edge < end for kwh in (edge * (1 - 1e-9), edge)
    ]
    return np.unique([*np.linspace(start, end * (1 - 1e-9), _POINTS), *edges])


def demand_chart(
    consumers: ClassDemand, curve: DemandCurve, served_kwh: float, context: Context
) -> Chart:
    tariff, present_kwh = consumers.tariff, float(curve.present_kwh)

    def area(label: Text, start: float, end: float, under_tariff: bool = False) -> list[Marks]:
        if end <= start:
            return []
        kwh = _points(start, end, tariff)
        price = _marginal_price(tariff, kwh)
        low, high = (np.zeros_like(kwh), price) if under_tariff else (price, curve.price_at(kwh))
        return [
            Marks(label=label, mark="area", x=kwh.tolist(), y=high.tolist(), y_base=low.tolist())
        ]

    whole = np.append(0.0, np.linspace(present_kwh, float(curve.saturation_kwh), _POINTS))
    return Chart(
        key=f"demand_curve_{consumers.key}",
        title=msg(
            "{consumers}: demand curve in the first year", consumers=CONSUMER_CLASSES[consumers.key]
        ),
        x_label=msg("kWh a month, for each consumer"),
        y_unit=context.money("kWh"),
        marks=[
            *area(msg("Resources freed"), 0, min(present_kwh, served_kwh)),
            *area(msg("Added consumption"), present_kwh, served_kwh),
            *area(msg("Paid to the operator"), 0, served_kwh, under_tariff=True),
            Marks(
                label=msg("Demand"),
                mark="line",
                x=whole.tolist(),
                y=curve.price_at(whole).tolist(),
                emphasis=True,
            ),
        ],
    )
