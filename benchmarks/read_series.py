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


def best_seconds(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(once() for _ in range(RUNS))


def peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def ratio_to_pandas(dialect: Dialect) -> float:
    content = dialect.write(ROWS)
    assert len(read_series(content, "wind").series.values) == ROWS
    ours = best_seconds(partial(read_series, content, "wind"))
    theirs = best_seconds(partial(dialect.read_with_pandas, content))
    print(f"{dialect.name:26} {ours:5.2f} s, pandas {theirs:5.2f} s, ratio {ours / theirs:4.2f}")
    return ours / theirs


def print_growth(rows: int) -> None:
    work = partial(read_series, DIALECTS[0].write(rows), "wind")
    microseconds, size = best_seconds(work) / rows * 1e6, peak_bytes(work) / rows
    print(f"{rows:9,} rows  {microseconds:4.2f} µs and {size:3.0f} bytes a row")


def main() -> int:
    worst = max(map(ratio_to_pandas, DIALECTS))
    for rows in (ROWS // 4, ROWS, ROWS * 4):
        print_growth(rows)
    return int(worst > TARGET_RATIO)


if __name__ == "__main__":
    sys.exit(main())
