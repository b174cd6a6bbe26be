"""The series reader against `pandas.read_csv` told the right options, on synthetic files.

python benchmarks/read_series.py

Times are the best of several runs, in CPU seconds of this process. Exits 1 past the target.
"""

import io
import sys
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from appraisal.series.reader import read_series

ROWS = 500_000
RUNS = 5
TARGET_RATIO = 3.0


@dataclass(frozen=True)
class Dialect:
    name: str
    separator: str
    decimal: str
    date_format: str

    def write(self, rows: int) -> bytes:
        stamps = pd.date_range("2000-01-01", periods=rows, freq="10min", name="fecha")
        speeds = np.random.default_rng(0).weibull(2, rows) * 8
        series = pd.Series(speeds.round(2), stamps, name="velocidad (m/s)")
        text = series.to_csv(sep=self.separator, decimal=self.decimal, date_format=self.date_format)
        return text.encode()

    def read_with_pandas(self, content: bytes) -> pd.DataFrame:
        return pd.read_csv(
            io.BytesIO(content),
            sep=self.separator,
            decimal=self.decimal,
            parse_dates=[0],
            date_format=self.date_format,
        )


DIALECTS = (
    Dialect("ISO dates, commas", ",", ".", "%Y-%m-%d %H:%M:%S"),
    Dialect("day first, decimal comma", ";", ",", "%d/%m/%Y %H:%M"),
    Dialect("ISO dates, spaces", " ", ".", "%Y-%m-%dT%H:%M"),
)


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def best_seconds(*works: Callable[[], object]) -> list[float]:
    """They take turns, so that a busy spell of the machine slows them alike."""
    rounds = [list(map(seconds, works)) for _ in range(RUNS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def ratio_to_pandas(dialect: Dialect) -> float:
    content = dialect.write(ROWS)
    assert len(read_series(content, "wind").series.values) == ROWS
    ours, theirs = best_seconds(
        partial(read_series, content, "wind"), partial(dialect.read_with_pandas, content)
    )
    print(f"{dialect.name:26} {ours:5.2f} s, pandas {theirs:5.2f} s, ratio {ours / theirs:4.2f}")
    return ours / theirs


def print_growth(*sizes: int) -> None:
    works = [partial(read_series, DIALECTS[0].write(rows), "wind") for rows in sizes]
    for rows, work, taken in zip(sizes, works, best_seconds(*works), strict=True):
        microseconds, size = taken / rows * 1e6, peak_bytes(work) / rows
        print(f"{rows:9,} rows  {microseconds:4.2f} µs and {size:3.0f} bytes a row")


def main() -> int:
    worst = max(map(ratio_to_pandas, DIALECTS))
    print_growth(ROWS // 4, ROWS, ROWS * 4)
    return int(worst > TARGET_RATIO)


if __name__ == "__main__":
    sys.exit(main())
