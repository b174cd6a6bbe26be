"""Seeded Latin hypercube samples with chosen rank correlations."""

import numpy as np

from appraisal.arrays import Array

_LEAST_EIGENVALUE = 1e-9
_REFINEMENTS = 3


def latin_hypercube(draws: int, target: Array, rng: np.random.Generator) -> Array:
    """(draws, inputs) probabilities: each column has one in each of `draws` equal strata."""
    from scipy.stats import qmc

    if not len(target):
        return np.empty((draws, 0))
    sample = qmc.LatinHypercube(len(target), rng=rng).random(draws)
    return np.take_along_axis(np.sort(sample, axis=0), _correlated(_ranks(sample), target), axis=0)


def _ranks(columns: Array) -> np.ndarray:
    ranks = np.empty(columns.shape, dtype=np.intp)
    np.put_along_axis(ranks, columns.argsort(axis=0), np.arange(len(columns))[:, None], axis=0)
    return ranks


def _correlated(ranks: np.ndarray, target: Array) -> np.ndarray:
    """Iman and Conover's method: mix normal scores to the target, and take the mixture's ranks.

    It also removes the chance correlation of inputs meant to be independent. Mixed normal scores
    have a slightly weaker rank correlation than asked, so the ranks themselves are mixed again.
    """
    from scipy.special import ndtri

    if len(target) == 1:
        return ranks
    wanted = np.linalg.cholesky(target)
    scores = ndtri((ranks + 1) / (len(ranks) + 1))
    for _ in range(1 + _REFINEMENTS):
        present = np.linalg.cholesky(np.corrcoef(scores, rowvar=False))
        ranks = _ranks(np.einsum("dj,ij->di", scores, wanted @ np.linalg.inv(present)))
        scores = ranks.astype(np.float64)
    return ranks


def _is_consistent(matrix: Array) -> bool:
    return bool(np.linalg.eigvalsh(matrix).min(initial=1) > _LEAST_EIGENVALUE)


def contradicting(target: Array) -> list[int]:
    """Inputs whose correlations cannot all hold, none of them spare. Empty where there are none."""
    if _is_consistent(target):
        return []
    culprits = list(range(len(target)))
    for candidate in range(len(target)):
        rest = [each for each in culprits if each != candidate]
        if not _is_consistent(target[np.ix_(rest, rest)]):
            culprits = rest
    return culprits


def _standard_ranks(values: Array) -> Array:
    """Each column's ranks, centred and of unit length; zeros for a constant."""
    from scipy.stats import rankdata

    ranks = rankdata(values, axis=0) - (len(values) + 1) / 2
    length = np.sqrt((ranks**2).sum(axis=0))
    return np.asarray(ranks / np.where(length, length, 1.0))


def rank_correlations(columns: Array) -> Array:
    """Spearman's, of every pair of columns."""
    ranks = _standard_ranks(columns)
    return np.asarray(np.einsum("di,dj->ij", ranks, ranks))


def influences(columns: Array, outcome: Array) -> tuple[Array, Array]:
    """Each column's rank correlation with the outcome, and its own effect with the rest held.

    The second is the standardised regression of the outcome's ranks on those of all the columns.
    """
    matrix = rank_correlations(np.column_stack([columns, outcome]))
    return matrix[-1, :-1], np.asarray(np.linalg.lstsq(matrix[:-1, :-1], matrix[-1, :-1])[0])
