"""
The singular points above a place, by gcds over its residue field.

Nodes, which most singular points are, need no more than that: no types, and no field of Sage's.
"""

from __future__ import annotations

from typing import Any

from sage.libs.pari import pari

from ..arithmetic.backends import Backend
from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.univariate.in_pari import coefficients_from_pari, polynomial_in_pari
from ..sage_types import Univariate
from ..tasks.resultant import plane_resultant


def rows_of(F: Sparse) -> list[Univariate]:
    """Return the coefficient of each power of ``y``, in a polynomial with no negative exponent."""
    return [F.backend.to_univariate(row).shift(F.lowest[0]) for row in F.terms.rectangle().array]


def discriminant(F: Sparse) -> Univariate:
    """Return that in ``y``, up to its sign, of a polynomial that is separable in ``y``."""
    slope, degree = F.derivative(1), int(F.exponents[1].max())
    leading = rows_of(F.select(F.exponents[1] == degree))[-1]
    missing = degree - 1 - int(slope.exponents[1].max())
    return plane_resultant(F, slope) * leading**missing // leading


class Fibre:
    """
    A curve modulo an irreducible ``P(x)``. Polynomials come and go as their rows in ``K[x]``.

    PARI's ``x`` is our ``y``, as it is the outer variable.
    """

    def __init__(self, backend: Backend, rows: list[Univariate], P: Univariate) -> None:
        self._backend, self._P = backend, P
        self._modulus = self._in_pari(P)
        self._curve, slope = self._reduced(rows), self._reduced([f.derivative() for f in rows])
        self._keeps_degree = bool(rows[-1] % P)
        self._singular = _gcd(_gcd(self._curve, self._curve.deriv("x")), slope)

    def _in_pari(self, f: Univariate) -> Any:
        array = self._backend.from_univariate(f) if f else self._backend.zeros(1)
        return polynomial_in_pari(self._backend, array, "y")

    def _reduced(self, rows: list[Univariate]) -> Any:
        return pari([self._in_pari(f % self._P) for f in rows]).Mod(self._modulus).Polrev()

    def _monic_rows(self, f: Any) -> list[Univariate]:
        backend, one = self._backend, pari(1).Mod(self._modulus)
        lifts = ((c * one).lift() for c in (f / f.pollead("x")).Vecrev())
        arrays = (coefficients_from_pari(backend, list(c.Vecrev()) or [c]) for c in lifts)
        return list(map(backend.to_univariate, arrays))

    def singular_ordinates(self) -> list[Univariate]:
        """Return the monic polynomial whose roots are the ``y`` of the singular points."""
        if not self._singular.poldegree("x"):
            return [self._P**0]
        return self._monic_rows(self._singular)

    def nodes(self, order: int) -> int | None:
        """
        Return the sum of the delta invariants above a root of ``P``, if none is above 1.

        The discriminant has this order there, which is twice the sum or more.
        """
        if not self._keeps_degree:
            return None
        singular, count = self._singular, int(self._singular.poldegree("x"))
        is_simple = not _gcd(singular, singular.deriv("x")).poldegree("x")
        return count if not count or is_simple and order < 2 * count + 2 else None

    def adjoint(self) -> list[Univariate]:
        """Return the fibre without one root at each node. Over ``P`` it is integral (Dedekind)."""
        return self._monic_rows(self._curve / self._singular)

    def is_adjoint(self, rows: list[Univariate]) -> bool:
        """Whether a polynomial is a multiple of that one, modulo ``P``."""
        return not self._reduced(rows) * self._singular % self._curve


def _gcd(f: Any, g: Any) -> Any:
    if not f:
        return g
    return f.gcd(g) if g and f.poldegree("x") else f
