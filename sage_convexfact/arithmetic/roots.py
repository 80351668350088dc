"""Roots of a bivariate polynomial that is a perfect power."""

from __future__ import annotations

import numpy as np

from .division import doubling
from .strip import Strip


def exact_root(polynomial: Strip, k: int) -> Strip | None:
    """
    Return ``S`` such that ``S^k`` is proportional to the polynomial, if there is one.

    The strip has slope 0 and floor 0, and the characteristic does not divide ``k``.
    Laid end to end its rows are a power series, whose root Newton's iteration finds.
    """
    if k == 1:
        return polynomial
    backend, width = polynomial.backend, polynomial.width
    flat = polynomial.array.reshape(-1, *backend.element_shape)
    order = int(backend.nonzero(flat).argmax())
    if polynomial.degree % k or order % width % k or order // width % k:
        return None
    scale = ~backend.to_sage(flat[order : order + 1])[0]
    length = (polynomial.degree // k + 1) * width - order // k
    series = polynomial.like(flat[None, order : order + length], 0).scaled(scale)

    inverse_root = Strip.monomial(backend, polynomial.slope)
    for known, goal in doubling(length):
        error = series.times(inverse_root.power(k, goal), goal, known)
        inverse_root -= inverse_root.times(error, goal - known).scaled(~backend.field(k))
    packed = series.times(inverse_root.power(k - 1, length), length).array[0]

    rows = np.concatenate([backend.zeros(order // k), packed]).reshape(-1, width, *flat.shape[1:])
    root = polynomial.like(rows, 0).columns(0, (width - 1) // k + 1)
    return root if (polynomial.scaled(scale) - root.power(k)).is_zero() else None
