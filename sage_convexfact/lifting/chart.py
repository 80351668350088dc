"""Coordinates on the lattice in which a polynomial's exponents lie."""

from __future__ import annotations

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..arithmetic.terms import require_small
from ..sage_types import Matrix
from ..sparse.polynomial import Sparse


class Chart:
    """
    A polynomial in as few monomials as will do, but no fewer than ``least``: its ``image``.

    The monomials span every lattice point of their space, so that the image has the same
    factors as the polynomial.
    """

    def __init__(self, F: Sparse, least: int = 2) -> None:
        self._source, size = F, F.variables
        used = [k for k, degree in enumerate(F.degrees) if degree]
        slanted = None
        if len(used) > least:
            # Of the variables that the others determine, those of highest degree are dropped.
            order = np.argsort(F.degrees, kind="stable")
            slanted = _slanted((F.exponents - F.exponents[:, :1])[order], len(used))
            if slanted is not None:
                slanted = slanted[0][order.argsort()], slanted[1]
        self._basis: np.ndarray | None = None
        if slanted is None and (size == least or len(used) == size > least):
            self.image = F.lowered()
            return
        basis, coordinates = slanted or (np.eye(size, dtype=np.int64)[:, used], F.exponents[used])
        padding = max(least - len(coordinates), 0)
        self._basis = np.concatenate([basis, np.zeros((size, padding), np.int64)], axis=1)
        zeros = np.zeros((padding, len(F)), np.int64)
        self.image = F.moved(np.concatenate([coordinates, zeros])).lowered()

    def back(self, G: Sparse) -> Sparse:
        """Return a factor of the image as a factor of the polynomial, up to a monomial."""
        if G is self.image:
            return self._source
        if self._basis is None:
            return G
        return G.moved(self._basis @ (G.exponents - G.exponents[:, :1]))


def _slanted(vectors: np.ndarray, used: int) -> tuple[np.ndarray, np.ndarray] | None:
    """Return a basis of the span of the columns, and their coordinates, if it has lower rank."""
    count = vectors.shape[1]
    # Strides that share no factor with the degrees, so that a sorted box is sampled evenly.
    sample = vectors[:, np.arange(min(count, 3 * used)) * 2654435761 % count].T.tolist()
    while True:
        spanning = matrix(ZZ, sample)
        if spanning.rank() == used:
            return None
        echelon = spanning.change_ring(QQ).echelon_form(algorithm="flint")
        # Where some of the variables will do, they keep the degrees low.
        if echelon.denominator() == 1:
            pivots = list(echelon.pivots())
            basis = echelon[: len(pivots)].change_ring(ZZ)
            forms = matrix.identity(ZZ, basis.ncols())[pivots, :]
        else:
            basis = spanning.saturation().LLL()
            _, left, right = basis.smith_form()
            forms = (right[:, : basis.nrows()] * left).T
        coordinates = _exact_product(forms, vectors)
        outside = (_exact_product(basis.T, coordinates) != vectors).any(axis=0).nonzero()[0]
        if not len(outside):
            require_small(int((coordinates.max(axis=1) - coordinates.min(axis=1)).max()))
            return _array(basis.T).astype(np.int64), coordinates.astype(np.int64)
        sample.append(vectors[:, outside[0]].tolist())


def _array(M: Matrix) -> np.ndarray:
    return np.array(list(map(int, M.list())), object).reshape(M.dimensions())


def _exact_product(M: Matrix, vectors: np.ndarray) -> np.ndarray:
    fits = int(M.height()) * M.ncols() * int(abs(vectors).max(initial=0)) < 2**63
    exact = np.int64 if fits else object
    return _array(M).astype(exact) @ vectors.astype(exact)
