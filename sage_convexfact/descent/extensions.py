"""Where to look for a fibre: the points of the field, and then of its finite extensions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import Any

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.algebraic_closure_finite_field import AlgebraicClosureFiniteField_generic
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ..arithmetic.backends import Backend, backend_for
from ..arithmetic.frobenius import frobenius_matrix
from ..arithmetic.strip import Strip, product
from ..arithmetic.terms import Terms


class TrivialExtension:
    """A field, as an extension of itself."""

    def up(self, F: Strip) -> Strip:
        """Return a polynomial over the larger field."""
        return F

    def up_univariate(self, f: Any) -> Any:
        """Return a Sage polynomial over the larger field."""
        return f

    def down_elements(self, elements: list) -> list:
        """Return Sage elements of the smaller field: the same ones, if they lie there."""
        return elements

    def down(self, F: Terms) -> Terms | None:
        """Return a polynomial over the smaller field, if its coefficients lie there."""
        return F

    def norms(self, factors: list[Terms]) -> list[Terms]:
        """Return the irreducible factors over the smaller field, from those over the larger."""
        return factors


class FiniteFieldExtension(TrivialExtension):
    """An extension of a finite field. Both are vector spaces over the prime field."""

    def __init__(self, small: Backend, degree: int) -> None:
        field = GF(small.characteristic ** (small.degree * degree), "b")
        self.small, self.large = small, backend_for(field)
        root = field.one()
        if small.degree > 1:
            root = min(small.field.modulus().change_ring(field).roots(multiplicities=False))
        self._embedding = self.large.power_matrix(root, small.degree)
        embedding = matrix(field.prime_subfield(), self._embedding.tolist())
        inverse = embedding.solve_right(embedding.matrix_space(small.degree, small.degree).one())
        self._projection = self.large.base.from_sage(inverse.list()).reshape(-1, small.degree)
        self._frobenius = frobenius_matrix(self.large, small.degree)

    def up(self, F: Strip) -> Strip:
        return F.mapped(self.large, self._embedding)

    def up_univariate(self, f: Any) -> Any:
        coordinates = self.small.from_univariate(f).reshape(-1, self.small.degree)
        return self.large.to_univariate(self.large.base.matmul(coordinates, self._embedding))

    def down_elements(self, elements: list) -> list:
        coordinates = self.large.base.matmul(self.large.from_sage(elements), self._projection)
        return self.small.to_sage(coordinates.reshape(-1, *self.small.element_shape))

    def _projected(self, F: Strip) -> Terms:
        return Terms.of_strip(F.mapped(self.small, self._projection))

    def down(self, F: Terms) -> Terms | None:
        strip = F.rectangle()
        is_fixed = np.array_equal(strip.mapped(self.large, self._frobenius).array, strip.array)
        return self._projected(strip) if is_fixed else None

    def norms(self, factors: list[Terms]) -> list[Terms]:
        # Each factor has the coefficient 1 at its right end, so conjugates compare equal.
        taken: set[tuple] = set()
        norms = []
        for factor in factors:
            conjugate, orbit = factor.rectangle(), []
            while (key := (conjugate.width, *conjugate.array.ravel().tolist())) not in taken:
                taken.add(key)
                orbit.append(conjugate)
                conjugate = conjugate.mapped(self.large, self._frobenius)
            if orbit:
                norms.append(self._projected(product(orbit)))
        return norms


_extension = lru_cache(maxsize=64)(FiniteFieldExtension)


def fields_of_points(
    backend: Backend, with_conjugates: bool = False
) -> Iterator[tuple[TrivialExtension, Iterator[Any]]]:
    """
    Yield extensions of growing degree, each with its points: endlessly many in all.

    By default a point is left out if it, or a conjugate, has come before.
    """
    yield TrivialExtension(), _points(backend.field)
    for degree in count(2):  # only a finite field comes this far
        extension = _extension(backend, degree)
        field, q = extension.large.field, backend.field.order()
        yield extension, _points(field) if with_conjugates else _new_points(field, q, degree)


def _points(field: Any) -> Iterator[Any]:
    """Yield distinct elements, the simplest first."""
    p = field.characteristic()
    if p == 0:
        return (field((-1) ** n * -((n + 1) // 2)) for n in count())
    if isinstance(field, AlgebraicClosureFiniteField_generic):
        return (field.gen(n) for n in count(1))
    if field.is_finite():
        t, codes = field.gen(), iter(range(field.order()))
    else:
        t, codes = field(getattr(field, "rational_function_field", lambda: field)().gen()), count()
    return (
        sum((digit * t**k for k, digit in enumerate(Integer(code).digits(p))), field.zero())
        for code in codes
    )


def _new_points(field: Any, q: int, degree: int) -> Iterator[Any]:
    """Yield one from each orbit of ``degree`` conjugates over GF(q)."""
    seen: set[Any] = set()
    for point in _points(field):
        orbit = {point ** (q**k) for k in range(degree)}
        if point not in seen and len(orbit) == degree:
            seen |= orbit
            yield point
