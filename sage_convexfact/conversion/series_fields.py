"""
The field in which series are computed, for the objects that keep their coefficients in a field.

Sage's fractions in several parameters take gcds through Singular, and so do polynomials over
fractions in one. A tower of function fields takes only gcds in one variable, and its generators
have names of our own.
"""

from __future__ import annotations

from functools import lru_cache

from sage.rings.function_field.constructor import FunctionField

from ..sage_types import Field, Ring, Scalar
from .fields import Coefficients, coefficients_of, numerator_ring, require_trusted
from .isomorphisms import Isomorphism
from .polynomials import Converter, converter_for


def series_coefficients(ring: Ring) -> Coefficients:
    """Describe a ring of coefficients as ``coefficients_of`` does, with parameters in a tower."""
    given = coefficients_of(ring)
    return given if numerator_ring(given.field) is None else _in_a_tower(given)


@lru_cache(maxsize=64)
def _in_a_tower(given: Coefficients) -> Coefficients:
    theirs = converter_for(numerator_ring(given.field))
    tower = theirs.constants.backend.field
    for k in range(theirs.variables):
        tower = FunctionField(tower, f"t{k}")
    ours = converter_for(numerator_ring(tower))

    def moved(c: Scalar, source: Converter, target: Converter, field: Field) -> Scalar:
        if not c:
            return field.zero()
        top, bottom = source.read([c.numerator(), c.denominator()])
        return target.fractions(field, [top], bottom)[0]

    def forward(c: Scalar) -> Scalar:
        return moved(given.plain([c])[0], theirs, ours, tower)

    def backward(c: Scalar) -> Scalar:
        return given.dressed([moved(c, ours, theirs, given.field)])[0]

    return Coefficients(given.ring, Isomorphism(tower, forward, backward))


def require_factoring(coefficients: Coefficients) -> None:
    """Refuse a field over which ``univariate_factors`` could not be trusted."""
    require_trusted(converter_for(coefficients.backend.univariate_ring).constants.backend)
