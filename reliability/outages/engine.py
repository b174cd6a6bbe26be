from statistics import fmean, multimode

import numpy as np

from appraisal.arrays import Array
from reliability.demand import Demand
from reliability.outages.inputs import OutageLogInputs


def yearly_counts(log: OutageLogInputs) -> dict[int, int]:
    years = [row.occurred_on.year for row in log.outages]
    return {year: years.count(year) for year in range(log.first_year, log.last_year + 1)}


def estimates(log: OutageLogInputs) -> dict[str, float]:
    """Of tied modes the lowest, which claims least benefit. The interval is Garwood's exact one."""
    from scipy.special import gammaincinv

    counts = list(yearly_counts(log).values())
    total, years = sum(counts), len(counts)
    return {
        "mean": total / years,
        "mode": min(multimode(counts)),
        "poisson": total // years,
        "low": float(gammaincinv(total, 0.025)) / years if total else 0.0,
        "high": float(gammaincinv(total + 1, 0.975)) / years,
    }


def mean_hours(log: OutageLogInputs) -> float | None:
    known = [row.hours for row in log.outages if row.hours is not None]
    return fmean(known) if known else None


def block_shares(log: OutageLogInputs, demand: Demand) -> Array:
    """An outage given by its demand falls in the block nearest to that."""
    means_mw = np.array([band.mean_mw for band in demand.bands])
    blocks = [
        row.block - 1 if row.block else int(np.abs(means_mw - row.demand_mw).argmin())
        for row in log.outages
    ]
    return np.bincount(blocks, minlength=means_mw.size) / len(blocks)
