"""Polynomials in the forms that people hold them in, and the way back to each form."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.structure.element import Expression, get_coercion_model, parent
from sage.structure.factorization import Factorization

from ..compat import is_of_class
from ..sage_types import SagePolynomial
from .value import unwrapped


def _same(F: SagePolynomial) -> SagePolynomial:
    return F


def _is_infinite(F: Any) -> bool:
    return hasattr(F, "max_index") and is_of_class(parent(F), "InfinitePolynomialRing_sparse")


def undisguised(values: list) -> tuple[list, Callable[[SagePolynomial], Any]]:
    """Return polynomials or fractions of ordinary rings, and a map from their divisors."""
    values = list(map(unwrapped, values))
    if any(isinstance(F, Expression) for F in values):
        from .symbolic import from_symbolic  # it needs our ring, and Sage's symbolic modules

        return from_symbolic(values)
    if any(_is_infinite(F) for F in values):
        ring = get_coercion_model().common_parent(*values)
        finite = [ring(F).polynomial() for F in values]
        return finite, lambda G: ring(G) if parent(G).base_ring() is ring.base_ring() else G
    return values, _same


def disguised(answer: Factorization, back: Callable[[SagePolynomial], Any]) -> Factorization:
    """Map the factors and the unit back, and keep their order."""
    if back is _same:
        return answer
    factors = [(back(F), power) for F, power in answer]
    return type(answer)(factors, unit=back(answer.unit()), sort=False, simplify=False)
