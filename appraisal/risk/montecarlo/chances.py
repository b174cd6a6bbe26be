"""What a sample says of a chance, and how surely."""

from dataclasses import dataclass
from math import sqrt
from statistics import NormalDist
from typing import Self

import numpy as np

from appraisal.arrays import Array

CONFIDENCE = 0.95
_Z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)


@dataclass(frozen=True)
class Chance:
    """Its errors are those of independent draws; a Latin hypercube usually does better."""

    count: int
    draws: int

    @classmethod
    def of_loss(cls, values: Array) -> Self:
        return cls(int(np.count_nonzero(values < 0)), len(values))

    @property
    def share(self) -> float:
        return self.count / self.draws

    @property
    def standard_error(self) -> float:
        return sqrt(self.share * (1 - self.share) / self.draws)

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's, which does not shrink to nothing where no draw, or every draw, is a loss."""
        pull = _Z**2 / self.draws
        middle = (self.share + pull / 2) / (1 + pull)
        half = _Z * sqrt(self.standard_error**2 + pull / (4 * self.draws)) / (1 + pull)
        return max(middle - half, 0.0), min(middle + half, 1.0)
