import numpy as np

from appraisal.arrays import Array
from appraisal.results import Chart, Marks
from appraisal.text import Text, msg
from appraisal.text.messages import PERCENT

_BINS = 40
_TAIL = 0.1  # The percent of draws at each end that may not stretch the bins.


def _axis(npv: Array, currency: str) -> tuple[float, Text]:
    if np.abs(npv).max() >= 5e6:
        return 1e6, msg("VANBE, in millions of {currency}", currency=currency)
    if np.abs(npv).max() >= 5e4:
        return 1e3, msg("VANBE, in thousands of {currency}", currency=currency)
    return 1.0, msg("VANBE, in {currency}", currency=currency)


def histogram(npv: Array, currency: str) -> Chart:
    """Zero is an edge, so that no bar mixes losses with gains. The end bars take the outliers."""
    divisor, x_label = _axis(npv, currency)
    low, high = np.percentile(npv, [_TAIL, 100 - _TAIL])
    width = max(high - low, abs(high) * 1e-3) / _BINS or 1.0
    bins, counts = np.unique(np.floor(np.clip(npv, low, high) / width), return_counts=True)
    sides = ((msg("Positive VANBE"), bins >= 0), (msg("Negative VANBE"), bins < 0))
    return Chart(
        key="npv_histogram",
        title=msg("Share of the draws at each VANBE"),
        x_label=x_label,
        y_unit=PERCENT,
        marks=[
            Marks(
                label=label,
                mark="block",
                x=(bins[side] * width / divisor).tolist(),
                x_end=((bins[side] + 1) * width / divisor).tolist(),
                y=(100 * counts[side] / len(npv)).tolist(),
                y_base=[0.0] * int(side.sum()),
            )
            for label, side in sides
            if side.any()
        ],
    )


def cumulative(npv: Array, currency: str) -> Chart:
    divisor, x_label = _axis(npv, currency)

    def at(percents: Array) -> dict[str, list[float]]:
        return {"x": (np.percentile(npv, percents) / divisor).tolist(), "y": percents.tolist()}

    curve = at(np.linspace(_TAIL, 100 - _TAIL, 201))
    marked = at(np.array([10.0, 50.0, 90.0]))
    return Chart(
        key="npv_cumulative",
        title=msg("Chance that the VANBE is below each amount"),
        x_label=x_label,
        y_unit=PERCENT,
        marks=[
            Marks(label=msg("Cumulative chance"), mark="line", x=curve["x"], y=curve["y"]),
            Marks(label=msg("P10, P50 and P90"), mark="marker", x=marked["x"], y=marked["y"]),
        ],
    )
