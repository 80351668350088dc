"""Polynomial rings, however they are nested, as one list of variables over one base."""

from __future__ import annotations

from collections import defaultdict
from itertools import chain
from typing import Any

import numpy as np
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular
from sage.rings.polynomial.multi_polynomial_ring_base import (
    BooleanPolynomialRing_base,
    MPolynomialRing_base,
)
from sage.rings.polynomial.polydict import ETuple
from sage.structure.element import parent

from ..compat import LaurentRing, UnivariateRing


def is_polynomial_ring(ring: Any) -> bool:
    is_polynomial = isinstance(ring, (UnivariateRing, MPolynomialRing_base, LaurentRing))
    return is_polynomial and not isinstance(ring, BooleanPolynomialRing_base)


def polynomial_ring_of(F: Any) -> Any:
    """Return the ring of ``F``, if it is a polynomial."""
    ring = parent(F)
    if is_polynomial_ring(ring):
        return ring
    if isinstance(ring, BooleanPolynomialRing_base):
        raise TypeError(
            "a Boolean polynomial ring has zero divisors, since x^2 = x there, and so no unique "
            "factorization; convert to a polynomial ring over GF(2)"
        )
    if hasattr(F, "polynomial") and hasattr(F, "operands"):
        raise TypeError(
            "this is a symbolic expression, not a polynomial; convert it, as in F.polynomial(QQ)"
        )
    raise TypeError(f"expected an element of a polynomial ring, but got an element of {ring}")


def _has_tuple_exponents(ring: Any) -> bool:
    return hasattr(ring, "term_order") and not (
        isinstance(ring, LaurentRing) and isinstance(ring.polynomial_ring(), UnivariateRing)
    )


class FlatRing:
    """A ring such as ``K[x, y]``, ``K[x][y]`` or ``K[x^±1, y^±1]``. Inner variables come first."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self._inner = FlatRing(ring.base_ring()) if is_polynomial_ring(ring.base_ring()) else None
        self.base: Any = self._inner.base if self._inner else ring.base_ring()
        self._own = int(ring.ngens())
        self._tuples = _has_tuple_exponents(ring)
        self._order = ring.term_order() if self._tuples and self._own else None
        self.names: tuple[str, ...] = self._inner.names if self._inner else ()
        self.names += ring.variable_names() if self._own else ()
        #: for each variable, whether it is a unit
        self.invertible: list[bool] = self._inner.invertible.copy() if self._inner else []
        self.invertible += [isinstance(ring, LaurentRing)] * self._own

    def over(self, base: Any) -> Any:
        """Return the ring that has the same variables, over another base."""
        return self.ring.change_ring(self._inner.over(base) if self._inner else base)

    def read(self, polynomials: list) -> tuple[np.ndarray, list, list[int]]:
        """Return the exponents, a column to a term; the coefficients; and how many each has."""
        keys: list = []
        values: list = []
        counts = []
        for F in polynomials:
            if isinstance(F, MPolynomial_libsingular):
                own_keys, own_values = F.exponents(as_ETuples=False), F.coefficients()
            else:
                terms = F.dict()
                own_keys, own_values = terms.keys(), terms.values()
            keys += own_keys
            values += own_values
            counts.append(len(own_keys))
        try:
            flat = np.fromiter(chain.from_iterable(keys) if self._tuples else keys, np.int64)
        except OverflowError:
            raise OverflowError("an exponent does not fit in a machine word") from None
        exponents = np.ascontiguousarray(flat.reshape(len(values), self._own).T)
        if self._inner is None:
            return exponents, values, counts
        inner, values, sizes = self._inner.read(values)
        ends = np.cumsum([0, *sizes])[np.cumsum([0, *counts])]
        return np.vstack([inner, exponents.repeat(sizes, axis=1)]), values, np.diff(ends).tolist()

    def build(self, exponents: np.ndarray, coefficients: list) -> Any:
        """Return the polynomial with these terms, whose exponents are distinct."""
        split = len(exponents) - self._own
        rows = exponents[split:].tolist()
        keys = rows[0] if not self._tuples else zip(*rows) if rows else [()] * len(coefficients)
        if self._inner is None:
            return self.ring(dict(zip(keys, coefficients)))
        groups = defaultdict(list)
        for index, key in enumerate(keys):
            groups[key].append(index)
        return self.ring(
            {
                key: self._inner.build(exponents[:split, group], [coefficients[k] for k in group])
                for key, group in groups.items()
            }
        )

    def leading(self, exponents: np.ndarray) -> np.ndarray:
        """Return the indices of the greatest monomial in the term order: outer variables first."""
        split = len(exponents) - self._own
        own, indices = exponents[split:], np.arange(exponents.shape[1])
        name = self._order.name() if self._order else "lex"
        if name == "lex":
            forms = list(own)
        elif name == "degrevlex":
            forms = [np.add.reduce(own), *-own[:0:-1]]
        else:
            keys = [self._order.sortkey(ETuple(exponent)) for exponent in own.T.tolist()]
            greatest = max(keys)
            forms = [np.array([key == greatest for key in keys])]
        for form in forms:
            if len(indices) > 1:
                form = form[indices]
                indices = indices[form == form.max()]
        return indices[self._inner.leading(exponents[:split, indices])] if self._inner else indices
