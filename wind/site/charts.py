import numpy as np

from appraisal.arrays import Array
from appraisal.results import Chart, Marks
from appraisal.text import Text, msg, qty
from wind.site.climate import Climate
from wind.site.distributions import Weibull
from wind.site.inputs import FITS
from wind.site.record import Record

SPEED = msg("Wind speed (m/s)")
SECTORS = 16
SECTOR_DEGREES = 360 / SECTORS
_ROSE_CLASSES_MS = (0, 4, 8, 12)


def distribution_chart(climate: Climate) -> Chart:
    edges, data = climate.edges, climate.data
    if isinstance(data, Weibull):
        marks = [_density_line(msg("Weibull distribution"), data, edges[-1])]
    else:
        reached = np.append(0, data.below(edges[1:])[0])  # The first class takes the calms.
        bars = Marks(
            label=msg("Observed frequency"),
            mark="block",
            x=edges[:-1].tolist(),
            x_end=edges[1:].tolist(),
            y=(100 * np.diff(reached) / np.diff(edges)).tolist(),
            y_base=[0.0] * (len(edges) - 1),
        )
        fits = climate.fits.items()
        marks = [
            bars,
            *(
                _density_line(FITS[name], fit, edges[-1], name == "likelihood")
                for name, fit in fits
            ),
        ]
    return Chart(
        key="speed_distribution",
        title=msg("Share of the time in each m/s"),
        x_label=SPEED,
        y_unit="%",
        marks=marks,
    )


def _density_line(label: Text, weibull: Weibull, top_ms: float, emphasis: bool = False) -> Marks:
    edges = np.linspace(0, top_ms, 121)
    density = 100 * np.diff(weibull.below(edges)[0]) / np.diff(edges)
    middles = (edges[:-1] + edges[1:]) / 2
    return Marks(
        label=label, mark="line", x=middles.tolist(), y=density.tolist(), emphasis=emphasis
    )


def pattern_charts(record: Record) -> list[Chart]:
    by_month = record.means_by(record.months + 1, record.series.values)
    by_hour = record.means_by(record.hours_of_day, record.series.values)
    monthly, daily = msg("Mean speed by month"), msg("Mean speed through the day")
    return [
        Chart(
            key="monthly_speed",
            title=monthly,
            x_label=msg("Month"),
            y_unit="m/s",
            marks=[Marks(label=monthly, mark="bar", x=list(by_month), y=list(by_month.values()))],
        ),
        Chart(
            key="hourly_speed",
            title=daily,
            x_label=msg("Hour, by the file's clock"),
            y_unit="m/s",
            marks=[Marks(label=daily, mark="line", x=list(by_hour), y=list(by_hour.values()))],
        ),
    ]


def by_sector(record: Record, calm_ms: float, amounts: Array) -> Array | None:
    """The weighted sum of `amounts` from each direction, over the time that has a direction.

    A vane at rest shows nothing, so calms are left out. None where no direction is known.
    """
    speeds = record.series.values
    directions = record.series.companions.get("direction", np.full_like(speeds, np.nan))
    known = np.isfinite(directions) & (speeds > calm_ms)
    if not known.any():
        return None
    sectors = np.floor(directions[known] / SECTOR_DEGREES + 0.5).astype(np.int64) % SECTORS
    weights = record.readings.weights[known]
    return np.asarray(np.bincount(sectors, weights * amounts[known], SECTORS) / weights.sum())


def wind_rose(record: Record, calm_ms: float) -> Chart:
    marks, inner = [], np.zeros(SECTORS)
    middles = np.arange(SECTORS) * SECTOR_DEGREES
    for low, high in zip(_ROSE_CLASSES_MS, (*_ROSE_CLASSES_MS[1:], np.inf), strict=True):
        shares = by_sector(record, calm_ms, np.where(record.series.values < high, 100.0, 0.0))
        assert shares is not None, "a rose is drawn only where there are directions"
        label = (
            msg("{low} to {high}", low=low, high=qty(high, "m/s"))
            if np.isfinite(high)
            else msg("{low} or more", low=qty(low, "m/s"))
        )
        marks.append(
            Marks(
                label=label,
                mark="petal",
                x=middles.tolist(),
                y=shares.tolist(),
                y_base=inner.tolist(),
            )
        )
        inner = shares
    return Chart(
        key="wind_rose",
        title=msg("Wind rose: where the wind comes from"),
        x_label=msg("Direction"),
        y_unit="%",
        marks=marks,
    )
