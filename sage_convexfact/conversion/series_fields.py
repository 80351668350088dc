"""
The field in which series are computed, for the objects that keep their coefficients in a field.

Sage's fractions in several parameters take gcds through Singular, and so do polynomials over
fractions in one. A tower of function fields takes only gcds in one variable, and its generators
have names of our own.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.rings.function_field.constructor import FunctionField

from ..absolute.closures import factors_over_closure, is_closed
from ..arithmetic.backends import backend_for
from ..sparse.polynomial import Sparse, SparseFactors
from ..univariate.factoring import monic_factors
from ..variables.factorization import certified_factors
from .fields import Coefficients, coefficients_of, numerator_ring, require_trusted
from .isomorphisms import Isomorphism
from .polynomials import Converter, converter_for


def series_coefficients(ring: Any) -> Coefficients:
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

    def moved(c: Any, source: Converter, target: Converter, field: Any) -> Any:
        if not c:
            return field.zero()
        top, bottom = source.read([c.numerator(), c.denominator()])
        return target.fractions(field, [top], bottom)[0]

    def forward(c: Any) -> Any:
        return moved(given.plain([c])[0], theirs, ours, tower)

    def backward(c: Any) -> Any:
        return given.dressed([moved(c, ours, theirs, given.field)])[0]

    return Coefficients(given.ring, Isomorphism(tower, forward, backward))


def require_factoring(coefficients: Coefficients) -> None:
    """Refuse a field over which ``univariate_factors`` could not be trusted."""
    require_trusted(converter_for(coefficients.backend.univariate_ring).constants.backend)


def factors_of(F: Sparse, converter: Converter) -> SparseFactors:
    """Return the certified irreducible factors over any field of constants."""
    if is_closed(F.backend.field):
        return factors_over_closure(F, converter.monic)
    return certified_factors(F)


def univariate_factors(f: Any) -> list[tuple[Any, int]]:
    """Do the work of ``monic_factors`` over any field, with parameters too."""
    field = f.base_ring()
    if f.degree() == 1 or not (is_closed(field) or numerator_ring(field) is not None):
        return monic_factors(f)
    ring = backend_for(field).univariate_ring
    converter, order = converter_for(ring), int(f.valuation())
    factors = factors_of(converter.read([ring(f.list())])[0], converter)
    kept = [(G.lowered(), power) for G, power in factors if converter.has_variables(G)]
    listed = [(converter.write(G, converter.leading(G)), power) for G, power in kept]
    listed += [(ring.gen(), order)] * bool(order)
    return sorted(listed, key=lambda pair: (pair[0].degree(), pair[1], pair[0]))
