"""Nodes, which most singular points are, need no types and no Sage field: gcds show them."""

from __future__ import annotations

from typing import Any

from sage.libs.pari import pari

from ..arithmetic.terms import Terms
from ..arithmetic.univariate.in_pari import polynomial_in_pari
from ..sage_types import Univariate


class NodeCounter:
    """A curve over a finite field. PARI's ``x`` is our ``y``, as it is the outer variable."""

    def __init__(self, F: Terms) -> None:
        self._backend = backend = F.backend
        self._rows = pari([polynomial_in_pari(backend, row, "y") for row in F.rectangle().array])
        self._slopes = self._rows.deriv("y")

    def above(self, P: Univariate, order: int) -> int | None:
        """
        Return the sum of the delta invariants above a root of ``P``, if none is above 1.

        The discriminant has this order there, which is twice the sum or more.
        """
        modulus = polynomial_in_pari(self._backend, self._backend.from_univariate(P), "y")
        if not self._rows[len(self._rows) - 1] % modulus:
            return None
        f, slope = (rows.Mod(modulus).Polrev() for rows in (self._rows, self._slopes))
        singular = _gcd(_gcd(f, f.deriv("x")), slope)
        count = int(singular.poldegree("x") - _gcd(singular, singular.deriv("x")).poldegree("x"))
        return count if not singular.poldegree("x") or order < 2 * count + 2 else None


def _gcd(f: Any, g: Any) -> Any:
    return f.gcd(g) if g and f.poldegree("x") else f
