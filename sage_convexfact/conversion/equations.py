"""Polynomials in the forms that people hold them in, and the way back to each form."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.structure.element import Expression, get_coercion_model, parent
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from ..compat import is_of_class
from ..sage_types import SagePolynomial


class HasEquation:
    """An object that stands for its polynomial, wherever one is asked for."""

    _polynomial: SagePolynomial


def unwrapped(F: Any) -> SagePolynomial:
    """Return the equation of a ``ConvexPolynomial``, a hypersurface or an ideal, or else ``F``."""
    if isinstance(F, HasEquation):
        return F._polynomial
    if isinstance(F, Ideal_generic):
        equations = F.gens()
    elif isinstance(F, Parent) and hasattr(F, "defining_polynomials"):
        equations = F.defining_polynomials()
    else:
        return F
    if len(equations) != 1:
        raise TypeError(
            f"an ideal or a scheme must be given by one polynomial, and this has {len(equations)}"
        )
    return equations[0]


def _same(F: SagePolynomial) -> SagePolynomial:
    return F


def _is_infinite(F: Any) -> bool:
    return hasattr(F, "max_index") and is_of_class(parent(F), "InfinitePolynomialRing_sparse")


def as_polynomials(values: list) -> tuple[list, Callable[[SagePolynomial], Any]]:
    """Return polynomials or fractions of ordinary rings, and a map from their divisors."""
    values = list(map(unwrapped, values))
    if any(isinstance(F, Expression) for F in values):
        from .symbolic import from_symbolic  # Sage's symbolic modules are slow to load

        return from_symbolic(values)
    if any(_is_infinite(F) for F in values):
        ring = get_coercion_model().common_parent(*values)
        finite = [ring(F).polynomial() for F in values]
        return finite, lambda G: ring(G) if parent(G).base_ring() is ring.base_ring() else G
    return values, _same


def in_given_form(answer: Factorization, back: Callable[[SagePolynomial], Any]) -> Factorization:
    """Map the factors and the unit back, and keep their order."""
    if back is _same:
        return answer
    factors = [(back(F), power) for F, power in answer]
    return type(answer)(factors, unit=back(answer.unit()), sort=False, simplify=False)
