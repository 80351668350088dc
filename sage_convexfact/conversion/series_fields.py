"""
The field in which series are computed, for the objects that keep their coefficients in a field.

Sage's fractions in several parameters take gcds through Singular, and so do polynomials over
fractions in one. A tower of function fields takes only gcds in one variable, and its generators
have names of our own.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from sage.rings.function_field.constructor import FunctionField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..absolute.closures import factors_over_closure, in_subfield, is_closed
from ..arithmetic.backends import backend_for
from ..arithmetic.terms import Terms
from ..sparse.polynomial import Sparse, SparseFactors
from ..univariate.factoring import monic_factors
from ..univariate.towers import Tower, tower_factors
from ..variables.factorization import certified_factors
from ..variables.shortcuts import cheapest_gcd
from ..variables.squarefree import by_inflation, certified_parts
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
    if isinstance(field, Tower):
        return tower_factors(f, univariate_factors)
    if f.degree() == 1 or not (is_closed(field) or numerator_ring(field) is not None):
        return monic_factors(f)
    ring = backend_for(field).univariate_ring
    converter, order = converter_for(ring), int(f.valuation())
    factors = factors_of(converter.read([ring(f.list())])[0], converter)
    kept = [(G.lowered(), power) for G, power in factors if converter.has_variables(G)]
    listed = [(converter.write(G, converter.leading(G)), power) for G, power in kept]
    listed += [(ring.gen(), order)] * bool(order)
    return sorted(listed, key=lambda pair: (pair[0].degree(), pair[1], pair[0]))


def _flattened(polynomials: list[Terms]) -> tuple[list[Sparse], Callable[[Sparse], Terms]]:
    """Return constant multiples over a field that the engine has, ``y`` last, and the way back."""
    backend, converter = polynomials[0].backend, None
    flat = [Sparse.of_terms(F).lowered() for F in polynomials]
    if numerator_ring(backend.field) is not None:
        converter = converter_for(PolynomialRing(backend.field, "x,y", implementation="generic"))
        flat = converter.read([converter.flat.build(F.exponents, F.values()) for F in flat])
    smaller, back = in_subfield(flat)

    def terms(F: Sparse) -> Terms:
        F = back(F).lowered()
        if converter is None:
            return F.terms
        exponents, values, _ = converter.flat.read([converter.write(F)])
        return Sparse(backend, exponents, backend.from_sage(values)).terms

    return smaller, terms


def separable_terms(F: Terms) -> list[tuple[Terms, int, int]]:
    """
    Return the square-free parts that involve ``y``, with their multiplicities.

    Each is a separable polynomial in some power of ``y``, which comes third.
    """
    (G,), back = _flattened([F])
    parts = certified_parts(G)
    return [(back(H), k, inflation) for part, k in parts for H, inflation in by_inflation(part)]


def gcd_in_y(polynomials: list[Terms]) -> Terms:
    """Return the gcd in ``K(x)[y]``: primitive, and with 1 on ``y^d`` for its lower right end."""
    flat, back = _flattened(polynomials)
    D = reduce(lambda F, G: cheapest_gcd(F, G)[0], flat)
    rows = [D.select(D.exponents[-1] == i) for i in np.unique(D.exponents[-1])]
    content = reduce(lambda F, G: cheapest_gcd(F, G)[0], rows)
    order = min(F.polygon.left_end[0] for F in polynomials)
    return back(cheapest_gcd(D, content)[1]).normalized().times_monomial(order, 0)
