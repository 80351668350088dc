"""
Coordinates in which a polynomial is monic in its first variable, ``y``.

Weigh the variables so that one term is heavier than all the others, and let the weight be the
exponent of ``y``. Every factor is then monic too, up to a term. So none is free of ``y``, and none
has a leading coefficient to find.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np

from ..arithmetic.terms import require_small
from ..sparse.polynomial import Sparse

_TRIES_AT_EACH_SIZE, _LONG_TERMS = 16, 3


class Upright:
    """
    A change of coordinates that suits each of some polynomials, of two terms or more.

    With ``separable``, the first is no p-th power, and is not left a polynomial in ``y^p``.
    """

    def __init__(self, polynomials: list[Sparse], separable: bool = False) -> None:
        p = polynomials[0].backend.characteristic if separable else 0
        degrees = np.sum([F.degrees for F in polynomials], axis=0)
        lowered = [F.lowered().exponents for F in polynomials]
        for batch, heights in _candidates(lowered, degrees):
            tops, bottoms = ([end(h, 1)[:, None] for h in heights] for end in (np.max, np.min))
            up, down = (
                np.all([np.count_nonzero(h == end, 1) == 1 for h, end in zip(heights, ends)], 0)
                for ends in (tops, bottoms)
            )
            good = (up | down) & (abs(batch) * (degrees > 0) == 1).any(axis=1)
            if 0 < p <= int((tops[0] - bottoms[0]).max()):
                good[good] = ((heights[0][good] - tops[0][good]) % p).any(axis=1)
            if good.any():
                break
        widths = (np.sum(tops, 0) - np.sum(bottoms, 0)).ravel()
        best = min(good.nonzero()[0], key=widths.__getitem__)
        require_small(int(widths[best]))
        self._weights = batch[best] if up[best] else -batch[best]
        # The variable that y replaces has weight 1 or -1, and the highest degree of such.
        self._replaced = int((degrees * (abs(self._weights) == 1)).argmax())
        self._kept = [k for k in degrees.argsort().tolist() if degrees[k] and k != self._replaced]

    def heights(self, F: Sparse) -> np.ndarray:
        """Return the weight of each term."""
        return self._weights @ F.exponents

    def forward(self, F: Sparse) -> Sparse:
        """Return ``F`` with ``y`` first, and the variables that it has by increasing degree."""
        exponents = F.lowered().exponents
        return F.moved(np.vstack([self._weights @ exponents, exponents[self._kept]])).lowered()

    def back(self, G: Sparse) -> Sparse:
        exponents = np.zeros((len(self._weights), len(G)), np.int64)
        exponents[self._kept] = G.exponents[1:]
        rest = G.exponents[0] - self._weights @ exponents
        exponents[self._replaced] = rest * self._weights[self._replaced]
        return G.moved(exponents).lowered()


def _candidates(
    exponents: list[np.ndarray], degrees: np.ndarray
) -> Iterator[tuple[np.ndarray, list[np.ndarray]]]:
    """Yield batches of weights, a row to each try, with the heights of each polynomial's terms."""
    yield np.eye(len(degrees), dtype=np.int64), exponents
    # Floats multiply far faster, where they are exact.
    operands = [E.astype(float) if degrees.sum() < 2**22 else E for E in exponents]
    for batch in _weights(exponents, degrees.nonzero()[0].tolist()):
        yield batch, [(batch @ E).astype(np.int64) for E in operands]


def _weights(exponents: list[np.ndarray], used: list[int]) -> Iterator[np.ndarray]:
    """Yield batches of ever larger weights."""
    size, first = len(exponents[0]), exponents[0]
    everything = np.zeros((1, size), np.int64)
    everything[0, used] = 1
    # Among many variables of low degree, those of one long term single it out.
    longest = first[:, np.add.reduce(first).argsort()[-_LONG_TERMS:]].T
    yield np.vstack([everything, np.minimum(longest, 1), np.minimum(longest, 2)])
    rng = np.random.default_rng(0)
    for step in count():
        bound, tries = int(1.4**step), _TRIES_AT_EACH_SIZE if len(used) > 2 else 4
        batch = everything * rng.integers(-bound, bound + 1, (tries, size))
        batch[np.arange(tries), rng.choice(used, tries)] = 1
        yield batch
