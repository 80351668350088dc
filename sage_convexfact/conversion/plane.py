"""Coordinates on the plane in which a polynomial's exponents lie."""

from __future__ import annotations

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..arithmetic.terms import EXPONENT_LIMIT


def require_small(span: int) -> None:
    """Refuse exponents that are too far apart for the geometry to be exact in machine words."""
    if span >= EXPONENT_LIMIT:
        raise OverflowError(f"the exponents span {span:,}, and must span less than 2^31")


class Plane:
    """
    The exponents ``origin + j * basis[0] + i * basis[1]``.

    The basis spans every lattice point of its plane, so that a polynomial in these two
    monomials has the same factors as it has in all the variables.
    """

    def __init__(self, exponents: np.ndarray) -> None:
        columns = np.ascontiguousarray(exponents.T)
        #: the exponent of the monomial that divides every term
        self.lowest = columns.min(axis=1)
        spans = [a - b for a, b in zip(columns.max(axis=1).tolist(), self.lowest.tolist())]
        require_small(max(spans, default=0))
        size = len(spans)
        used = [k for k in range(size) if spans[k] or size <= 2]
        if len(used) <= 2:
            self._basis = np.zeros((2, size), np.int64)
            self._basis[range(len(used)), used] = 1
            coordinates = [columns[k] - self.lowest[k] for k in used]
            self.j, self.i = coordinates + [np.zeros(len(exponents), np.int64)] * (2 - len(used))
        else:
            self._basis, (self.j, self.i) = _slanted((exponents - exponents[0]).astype(object))

    def exponents(self, i: np.ndarray, j: np.ndarray) -> np.ndarray:
        """Return the exponents of a polynomial that no variable divides, a row to each term."""
        i, j = i - i[0], j - j[0]
        columns = self._basis[0][:, None] * j + self._basis[1][:, None] * i
        return (columns - columns.min(axis=1, keepdims=True)).T


def _slanted(differences: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a reduced basis of the plane of some vectors, and their coordinates in it."""
    first = differences[1]
    pivot = np.flatnonzero(first)[0]
    off_line = (differences * first[pivot] != differences[:, pivot, None] * first).any(axis=1)
    spanning = [first.tolist(), *differences[off_line][:1].tolist()]
    basis = matrix(ZZ, spanning).saturation().LLL()
    _, left, right = basis.smith_form()
    inverse = right[:, : basis.nrows()] * left

    vectors = np.zeros((2, basis.ncols()), object)
    forms = np.zeros((basis.ncols(), 2), object)
    for k, (vector, form) in enumerate(zip(basis.rows(), inverse.columns())):
        vectors[k], forms[:, k] = list(map(int, vector)), list(map(int, form))
    coordinates = differences @ forms
    if (coordinates @ vectors != differences).any():
        raise ValueError(
            "the exponents do not lie in a plane, so this is no polynomial in two monomials; "
            "use Sage's factor() for three or more variables"
        )
    require_small((coordinates.max(axis=0) - coordinates.min(axis=0)).max())
    return vectors.astype(np.int64), coordinates.T.astype(np.int64)
