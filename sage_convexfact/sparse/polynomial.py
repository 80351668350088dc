"""Laurent polynomials in any number of variables: the form in which input enters and leaves."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from math import prod
from typing import Any

import numpy as np

from ..arithmetic.backends import Backend
from ..arithmetic.frobenius import pth_roots
from ..arithmetic.terms import Terms
from ..job import require_size
from ..lazy import lazy
from ..sage_types import Scalar, Univariate


class Sparse:
    """A column of ``exponents`` for each coefficient, and a row for each variable."""

    def __init__(self, backend: Backend, exponents: np.ndarray, coefficients: np.ndarray) -> None:
        self.backend = backend
        self.exponents = exponents
        self.coefficients = coefficients

    @classmethod
    def one(cls, backend: Backend, variables: int) -> Sparse:
        return cls(backend, np.zeros((variables, 1), np.int64), backend.one)

    @classmethod
    def of_terms(cls, F: Terms) -> Sparse:
        """Return a polynomial in two variables, with ``x`` first."""
        return cls(F.backend, np.array([F.j, F.i]), F.coefficients)

    @classmethod
    def of_univariate(cls, backend: Backend, f: Univariate, variables: int) -> Sparse:
        """Return a Sage polynomial, evaluated at the first of some variables."""
        terms = Terms.along(backend, (1, 0), f)
        exponents = np.zeros((variables, len(terms)), np.int64)
        exponents[0] = terms.i
        return cls(backend, exponents, terms.coefficients)

    @classmethod
    def joined(cls, parts: list[Sparse]) -> Sparse:
        """Return all the terms of some polynomials in one list, which ``split`` cuts up again."""
        exponents = np.concatenate([F.exponents for F in parts], axis=1)
        return cls(parts[0].backend, exponents, np.concatenate([F.coefficients for F in parts]))

    @lazy
    def terms(self) -> Terms:
        """This polynomial in two variables, as the engine holds it."""
        j, i = self.exponents
        return Terms(self.backend, i, j, self.coefficients)

    def __len__(self) -> int:
        return len(self.coefficients)

    @property
    def variables(self) -> int:
        return len(self.exponents)

    @lazy
    def lowest(self) -> list[int]:
        """The exponent of the largest monomial that divides every term."""
        return list(np.minimum.reduce(self.exponents, 1).tolist())

    @lazy
    def degrees(self) -> list[int]:
        """For each variable, how far apart its exponents lie."""
        highest = np.maximum.reduce(self.exponents, 1).tolist()
        return [high - low for high, low in zip(highest, self.lowest)]

    @property
    def cells(self) -> int:
        """The number of monomials in the box of the degrees."""
        return prod(degree + 1 for degree in self.degrees)

    # ---- Changes to the exponents

    def moved(self, exponents: np.ndarray) -> Sparse:
        """Return the same coefficients on other monomials."""
        return Sparse(self.backend, exponents, self.coefficients)

    def times_monomial(self, exponent: Sequence[int]) -> Sparse:
        return self.moved(self.exponents + np.array(exponent, np.int64)[:, None])

    def lowered(self) -> Sparse:
        """Return the polynomial that no variable divides, among the multiples by a monomial."""
        return self.times_monomial([-low for low in self.lowest]) if any(self.lowest) else self

    def select(self, which: Any) -> Sparse:
        return Sparse(self.backend, self.exponents[:, which], self.coefficients[which])

    def split(self, counts: list[int]) -> list[Sparse]:
        """Cut the list of terms in polynomials of these lengths."""
        return [self.select(slice(end - n, end)) for end, n in zip(accumulate(counts), counts)]

    def _order(self) -> np.ndarray:
        if self.variables and self.cells >= 2**63:
            return np.lexsort(self.exponents[::-1])
        keys = np.zeros(len(self), np.int64)
        for row, low, degree in zip(self.exponents, self.lowest, self.degrees):
            keys = keys * (degree + 1) + (row - low)
        return keys.argsort()

    def sorted(self) -> Sparse:
        """Return the terms in increasing lexicographic order."""
        return self.select(self._order())

    def collected(self) -> Sparse:
        """Return the sum of the terms, sorted. Here a monomial may repeat, or have a zero."""
        ordered = self.sorted()
        starts = run_starts(ordered.exponents)
        sums = self.backend.run_sums(ordered.coefficients, starts)
        total = Sparse(self.backend, ordered.exponents[:, starts], sums)
        return total.select(self.backend.nonzero(sums))

    def __add__(self, other: Sparse) -> Sparse:
        return Sparse.joined([self, other]).collected()

    # ---- Changes to the coefficients

    def with_coefficients(self, backend: Backend, coefficients: np.ndarray) -> Sparse:
        """Return other coefficients, none of them zero, on the same monomials."""
        return Sparse(backend, self.exponents, coefficients)

    def values(self) -> list:
        """Return the coefficients as Sage elements."""
        return self.backend.to_sage(self.coefficients)

    def value(self, index: int) -> Scalar:
        return self.backend.to_sage(self.coefficients[index : index + 1])[0]

    def scaled(self, scalar: Scalar) -> Sparse:
        return self.with_coefficients(self.backend, self.backend.scale(self.coefficients, scalar))

    def dilated(self, point: Sequence[Scalar]) -> Sparse:
        """Multiply each variable by a non-zero constant."""
        backend, coefficients = self.backend, self.coefficients
        for row, a in zip(self.exponents, point):
            if a != 1:
                coefficients = backend.multiply(coefficients, backend.powers(a, row))
        return self.with_coefficients(backend, coefficients)

    def canonical(self) -> Sparse:
        """Return the same arrays for all the multiples by a term: sorted, and ending in 1."""
        ordered = self.lowered().sorted()
        return ordered.scaled(~ordered.value(len(self) - 1))

    def key(self) -> tuple:
        """Return the arrays in a form that compares and hashes."""
        return self.exponents.tobytes(), *self.coefficients.ravel().tolist()

    def pth_root(self) -> Sparse | None:
        """Return the root, up to a monomial, if this is a p-th power in characteristic p."""
        p = self.backend.characteristic
        if not p or len(self) == 1 or any(degree % p for degree in self.degrees):
            return None
        exponents, rest = np.divmod(self.lowered().exponents, p)
        if rest.any():
            return None
        return Sparse(self.backend, exponents, pth_roots(self.backend, self.coefficients))

    def fibre(self, point: Sequence[Scalar], variable: int = 0) -> Univariate:
        """Return the Sage polynomial in one variable, times ``point[variable]``, at a point."""
        require_size((self.degrees[variable] + 1) * self.backend.words)
        backend, F = self.backend, self.lowered().dilated(point)
        line = F.moved(F.exponents[variable : variable + 1]).collected()
        dense = backend.zeros(self.degrees[variable] + 1)
        dense[line.exponents[0]] = line.coefficients
        return backend.to_univariate(dense)


#: Polynomials with their multiplicities.
SparseFactors = list[tuple[Sparse, int]]


def run_starts(rows: np.ndarray) -> np.ndarray:
    """Return the indices of the columns that differ from the one before."""
    changes = np.ones(rows.shape[1], bool)
    changes[1:] = (rows[:, 1:] != rows[:, :-1]).any(axis=0)
    return changes.nonzero()[0]


def merged(factors: SparseFactors) -> SparseFactors:
    """Join the factors that differ by a term only."""
    shapes = [(len(G), *G.degrees) for G, _ in factors]
    joined: dict[object, tuple[Sparse, int]] = {}
    for (G, power), shape in zip(factors, shapes):
        key = G.canonical().key() if shapes.count(shape) > 1 else shape
        joined[key] = G, power + joined.get(key, (G, 0))[1]
    return list(joined.values())
