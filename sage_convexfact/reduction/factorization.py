"""
The irreducible factors of any Laurent polynomial in two variables.

Monomials and constants are units here, so each factor is given up to a term. The
routes are tried from the cheapest, and each hands smaller polynomials back.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..arithmetic.terms import Factors, Terms
from ..job import record, stage
from ..polygon.summands import is_known_indecomposable
from ..polygon.unimodular import smallest_rectangle
from .absolute import absolute_factors, is_closed
from .certificate import certify
from .edges import cheapest_orientation, factor_by_edges
from .fibres import factor_by_fibre, factor_by_simple_fibre
from .inseparable import factor_inseparable, inseparable_direction
from .segments import factor_segment, split_segments
from .sublattice import factor_in_lattice

# An edge such as y^n - 1 may split into far more factors than a typical fibre does.
_MANY_ANALYTIC_FACTORS = 32


def certified_factors(F: Terms) -> Factors:
    """Return the irreducible factors and their multiplicities, once their product is checked."""
    if is_closed(F.backend.field):
        return absolute_factors(F, certified_factors)
    with stage("reduction"):
        factors = _irreducible_factors(F)
    with stage("certificate"):
        certify(F, factors)
    return factors


def _irreducible_factors(F: Terms) -> Factors:
    polygon = F.polygon
    if polygon.dimension == 0:
        return []
    if is_known_indecomposable(polygon):
        record("indecomposable polygon")
        return [(F, 1)]
    if transform := inseparable_direction(F):
        return factor_inseparable(F, transform, _irreducible_factors)
    if polygon.dimension == 1:
        return factor_segment(F)
    segments, rest = split_segments(F)
    if segments:
        return segments + _irreducible_factors(rest)
    start = cheapest_orientation(F)
    if start is None:
        return _in_smallest_rectangle(F, _factor_degenerate)
    way, lattice = start
    if lattice.covolume > 1:
        return factor_in_lattice(F, lattice, _irreducible_factors)
    return factor_by_edges(F, way, partial(_factor_from_fewer, F))


def _factor_degenerate(F: Terms) -> Factors:
    if direction := inseparable_direction(F):
        return factor_inseparable(F, direction, _irreducible_factors)
    return factor_by_fibre(F, _irreducible_factors)


def _factor_from_fewer(F: Terms, count: int) -> Factors:
    if count < _MANY_ANALYTIC_FACTORS:
        return []
    return _in_smallest_rectangle(F, partial(factor_by_simple_fibre, at_most=count // 3))


def _in_smallest_rectangle(F: Terms, factor: Callable[[Terms], Factors]) -> Factors:
    transform = smallest_rectangle(F.polygon)
    factors = factor(F.transformed(transform))
    return [(G.transformed(transform.inverse()), power) for G, power in factors]
