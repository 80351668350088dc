"""
Coordinates in which a polynomial is monic in its first variable, ``y``.

Weigh the variables so that one term is heavier than all the others, and let the weight be the
exponent of ``y``. Every factor is then monic too, up to a term. So none is free of ``y``, and none
has a leading coefficient to find.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from random import Random

import numpy as np

from ..arithmetic.terms import require_small
from ..sparse.polynomial import Sparse

_TRIES_AT_EACH_SIZE = 24


class Upright:
    """
    A change of coordinates that suits each of some polynomials, of two terms or more.

    With ``separable``, the first is no p-th power, and is not left a polynomial in ``y^p``.
    """

    def __init__(self, polynomials: list[Sparse], separable: bool = False) -> None:
        p = polynomials[0].backend.characteristic if separable else 0
        degrees = np.sum([F.degrees for F in polynomials], axis=0)
        for batch in _weights(degrees.nonzero()[0].tolist(), len(degrees)):
            heights = [batch @ F.lowered().exponents for F in polynomials]
            tops, bottoms = ([end(h, 1)[:, None] for h in heights] for end in (np.max, np.min))
            up, down = (
                np.all([(h == end).sum(axis=1) == 1 for h, end in zip(heights, ends)], axis=0)
                for ends in (tops, bottoms)
            )
            good = up | down
            if 0 < p < 2**62:
                good &= ((heights[0] - tops[0]) % p).any(axis=1)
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


def _weights(used: list[int], size: int) -> Iterator[np.ndarray]:
    """Yield batches of ever larger weights, a row to each try. Each row has an entry 1."""
    single = np.eye(size, dtype=np.int64)[used]
    yield single
    yield single.sum(axis=0, keepdims=True)
    rng = Random(0)
    for step in count():
        bound = int(1.4**step)
        batch = np.zeros((_TRIES_AT_EACH_SIZE if len(used) > 2 else 4, size), np.int64)
        for row in batch:
            row[used] = [rng.randint(-bound, bound) for _ in used]
            row[rng.choice(used)] = 1
        yield batch
