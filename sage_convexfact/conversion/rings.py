"""Polynomial rings, however they are nested, as one list of variables over one base."""

from __future__ import annotations

from collections import defaultdict
from itertools import chain
from typing import Any

import numpy as np
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polydict import ETuple

from ..compat import LaurentRing, UnivariateRing


def is_polynomial_ring(ring: Any) -> bool:
    return isinstance(ring, (UnivariateRing, MPolynomialRing_base, LaurentRing))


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
        self.names: tuple[str, ...] = self._inner.names if self._inner else ()
        self.names += ring.variable_names()
        #: for each variable, whether it is a unit
        self.invertible: list[bool] = self._inner.invertible.copy() if self._inner else []
        self.invertible += [isinstance(ring, LaurentRing)] * self._own

    def read(self, F: Any) -> tuple[np.ndarray, list]:
        """Return the exponents, one row to a term, and the coefficients."""
        if isinstance(F, MPolynomial_libsingular):
            keys, values = F.exponents(as_ETuples=False), F.coefficients()
        else:
            terms = F.dict()
            keys, values = terms.keys(), list(terms.values())
        try:
            flat = np.fromiter(chain.from_iterable(keys) if self._tuples else keys, np.int64)
        except OverflowError:
            raise OverflowError("an exponent does not fit in a machine word") from None
        exponents = flat.reshape(len(values), self._own)
        if self._inner is None or not values:
            return exponents.reshape(len(values), len(self.invertible)), values
        inner, coefficients = zip(*map(self._inner.read, values))
        outer = np.repeat(exponents, list(map(len, coefficients)), axis=0)
        return np.hstack([np.concatenate(inner), outer]), list(chain.from_iterable(coefficients))

    def build(self, exponents: np.ndarray, coefficients: list) -> Any:
        """Return the polynomial with these terms, whose exponents are distinct."""
        split = exponents.shape[1] - self._own
        columns = exponents[:, split:].T.tolist()
        keys = zip(*columns) if self._tuples else columns[0]
        if self._inner is None:
            return self.ring(dict(zip(keys, coefficients)))
        groups = defaultdict(list)
        for index, key in enumerate(keys):
            groups[key].append(index)
        return self.ring(
            {
                key: self._inner.build(exponents[group, :split], [coefficients[k] for k in group])
                for key, group in groups.items()
            }
        )

    def sort_key(self, exponent: list[int]) -> tuple:
        """Return the rank of a monomial in the term order: outer variables decide first."""
        split = len(exponent) - self._own
        own = exponent[split:]
        key = self.ring.term_order().sortkey(ETuple(own)) if self._tuples else own
        return key, self._inner.sort_key(exponent[:split]) if self._inner else ()
