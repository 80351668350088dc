"""
The irreducible factors of any Laurent polynomial in two variables.

Monomials and constants are units here, so each factor is given up to a term. The
routes are tried from the cheapest, and each hands smaller polynomials back.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..arithmetic.terms import Factors, Terms
from ..few_terms.irreducibility import is_irreducible_by_polygon
from ..few_terms.peeling import split_by_peeling
from ..job import record, stage
from ..polygon.unimodular import smallest_rectangle
from ..sparse.polynomial import Sparse, merged
from . import routes
from .edges import cheapest_orientation, factor_by_edges
from .fibres import factor_by_fibre, factor_by_simple_fibre
from .inseparable import factor_inseparable, inseparable_direction
from .segments import factor_segment, split_segments
from .sublattice import factor_in_lattice


def plane_factors(F: Terms, may_peel: bool = True) -> Factors:
    """Return the irreducible factors and their multiplicities."""
    polygon = F.polygon
    if polygon.dimension == 0:
        return []
    area = float(polygon.area)
    effort = routes.few_terms_effort(len(F), area, routes.lifting_cost(F.backend, area))
    effort *= may_peel
    if _is_irreducible(F, min(effort, routes.QUICK_EFFORT)):
        return [(F, 1)]
    if transform := inseparable_direction(F):
        return factor_inseparable(F, transform, plane_factors)
    if polygon.dimension == 1:
        return factor_segment(F)
    if effort and (factors := _factor_by_peeling(F, effort)):
        return factors
    if effort > routes.QUICK_EFFORT and _is_irreducible(F, effort):
        return [(F, 1)]
    segments, rest = split_segments(F)
    if segments:
        return segments + plane_factors(rest)
    start = cheapest_orientation(F)
    if start is None:
        return _in_smallest_rectangle(F, _factor_degenerate)
    way, lattice = start
    if lattice.covolume > 1:
        return factor_in_lattice(F, lattice, plane_factors)
    return factor_by_edges(F, way, partial(_factor_from_fewer, F))


def _is_irreducible(F: Terms, effort: int) -> bool:
    if is_proved := is_irreducible_by_polygon(F, effort):
        record("indecomposable polygon")
    return is_proved


def _factor_by_peeling(F: Terms, effort: int) -> Factors:
    with stage("few terms"):
        parts = split_by_peeling(Sparse.of_terms(F), effort)
    if parts:
        record("few terms", terms=tuple(len(G) for G, _ in parts))
    found = [(G, k * power) for part, k in parts for G, power in plane_factors(part.terms)]
    return [(G.terms, power) for G, power in merged([(Sparse.of_terms(G), k) for G, k in found])]


def _factor_degenerate(F: Terms) -> Factors:
    if direction := inseparable_direction(F):
        return factor_inseparable(F, direction, plane_factors)
    return factor_by_fibre(F, plane_factors)


def _factor_from_fewer(F: Terms, count: int) -> Factors:
    if not (at_most := routes.fibre_worth_lifting(count)):
        return []
    return _in_smallest_rectangle(F, partial(factor_by_simple_fibre, at_most=at_most))


def _in_smallest_rectangle(F: Terms, factor: Callable[[Terms], Factors]) -> Factors:
    transform = smallest_rectangle(F.polygon)
    factors = factor(F.transformed(transform))
    return [(G.transformed(transform.inverse()), power) for G, power in factors]
