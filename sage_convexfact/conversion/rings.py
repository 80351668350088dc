"""Polynomial rings, however they are nested, as one list of variables over one base."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polydict import ETuple
from sage.structure.element import parent

from ..arithmetic import words
from ..arithmetic.layout import object_array
from ..compat import LaurentRing, UnivariateRing, is_of_class

_FEW_TERMS = 200
# Sage reads and builds in loops that Ctrl-C cannot stop, so they get this many terms at a time.
_PIECE = 2**19


def is_polynomial_ring(ring: Any) -> bool:
    is_polynomial = isinstance(ring, (UnivariateRing, MPolynomialRing_base, LaurentRing))
    return is_polynomial and not is_of_class(ring, "BooleanPolynomialRing")


def polynomial_ring_of(F: Any) -> Any:
    """Return the ring of ``F``, if it is a polynomial."""
    ring = parent(F)
    if is_polynomial_ring(ring):
        return ring
    if is_of_class(ring, "BooleanPolynomialRing"):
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


def _pieces(F: Any, offset: np.ndarray) -> Iterator[tuple[np.ndarray, Any]]:
    """Cut one of Singular's polynomials in short ones, each with the exponent of its multiplier."""
    if F.number_of_terms() <= _PIECE:
        yield offset, F
        return
    degrees = list(F.degrees())
    k = degrees.index(max(degrees))
    step = np.zeros_like(offset)
    step[k] = (degrees[k] + 1) // 2
    monomial = F.parent().gen(k) ** int(step[k, 0])
    high = F // monomial
    F -= high * monomial
    yield from _pieces(high, offset + step)
    del high
    yield from _pieces(F, offset)


class FlatRing:
    """A ring such as ``K[x, y]``, ``K[x][y]`` or ``K[x^±1, y^±1]``. Inner variables come first."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self._inner = FlatRing(ring.base_ring()) if is_polynomial_ring(ring.base_ring()) else None
        self.base: Any = self._inner.base if self._inner else ring.base_ring()
        self._own = int(ring.ngens())
        self._tuples = _has_tuple_exponents(ring)
        self._order_name = ring.term_order().name() if self._tuples and self._own else "lex"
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
        blocks, counts = [], []
        for F in polynomials:
            before = len(values)
            if not isinstance(F, MPolynomial_libsingular):
                terms = F.dict()
                keys += terms if self._tuples else zip(terms)
                values += terms.values()
            elif F.number_of_terms() <= _PIECE:
                keys += F.exponents(as_ETuples=False)
                values += F.coefficients()
            else:
                blocks.append(self._columns(keys))
                keys = []
                for offset, piece in _pieces(F, np.zeros((self._own, 1), np.int64)):
                    blocks.append(self._columns(piece.exponents(as_ETuples=False)) + offset)
                    values += piece.coefficients()
            counts.append(len(values) - before)
        exponents = np.hstack([*blocks, self._columns(keys)]) if blocks else self._columns(keys)
        if self._inner is None:
            return exponents, values, counts
        inner, values, sizes = self._inner.read(values)
        ends = np.cumsum([0, *sizes])[np.cumsum([0, *counts])]
        return np.vstack([inner, exponents.repeat(sizes, axis=1)]), values, np.diff(ends).tolist()

    def _columns(self, keys: list) -> np.ndarray:
        try:
            return words.transpose(keys, self._own)
        except OverflowError:
            raise OverflowError("an exponent does not fit in a machine word") from None

    def build(self, exponents: np.ndarray, coefficients: list) -> Any:
        """Return the polynomial with these terms, whose exponents are distinct."""
        split = len(exponents) - self._own
        if len(coefficients) > _PIECE and self._inner is None:
            half = len(coefficients) // 2
            first = self.build(exponents[:, :half], coefficients[:half])
            return first + self.build(exponents[:, half:], coefficients[half:])
        if self._order_name == "degrevlex" and len(coefficients) > _FEW_TERMS:
            # Singular takes terms fastest in its own order.
            order = np.lexsort([*exponents[split + 1 :], -np.add.reduce(exponents[split:])])
            exponents, coefficients = (
                exponents[:, order],
                object_array(coefficients)[order].tolist(),
            )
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

    def leading_coefficient(self, F: Any) -> Any:
        """Return that of the greatest monomial, in the base."""
        if isinstance(F, MPolynomial_libsingular):
            return F.lc()
        exponents, values, _ = self.read([F])
        return values[self.leading(exponents)[0]]

    def leading(self, exponents: np.ndarray) -> np.ndarray:
        """Return the indices of the greatest monomial in the term order: outer variables first."""
        split = len(exponents) - self._own
        own, indices = exponents[split:], None
        if exponents.shape[1] == 1 or not self._own:
            forms: Any = []
        elif self._order_name == "lex":
            forms = own
        elif self._order_name == "degrevlex":
            forms = chain([np.add.reduce(own)], map(np.negative, own[:0:-1]))
        else:
            keys = [self.ring.term_order().sortkey(ETuple(e)) for e in own.T.tolist()]
            greatest = max(keys)
            forms = [np.array([key == greatest for key in keys])]
        for form in forms:
            form = form if indices is None else form[indices]
            best = (form == form[form.argmax()]).nonzero()[0]
            indices = best if indices is None else indices[best]
            if len(indices) == 1:
                break
        indices = np.arange(exponents.shape[1]) if indices is None else indices
        return indices[self._inner.leading(exponents[:split, indices])] if self._inner else indices
