"""
The irreducible factors of any Laurent polynomial in two variables.

Monomials and constants are units here, so each factor is given up to a term. The
routes are tried from the cheapest, and each hands smaller polynomials back.
"""

from __future__ import annotations

from ..arithmetic.terms import Factors, Terms
from ..job import record, stage
from ..polygon.summands import is_known_indecomposable
from ..polygon.unimodular import smallest_rectangle
from .absolute import absolute_factors, is_closed
from .certificate import certify
from .edges import factor_by_edges
from .fibres import factor_by_fibre
from .inseparable import factor_inseparable, inseparable_direction
from .segments import factor_segment, split_segments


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
    return factor_by_edges(F) or _factor_degenerate(F)


def _factor_degenerate(F: Terms) -> Factors:
    transform = smallest_rectangle(F.polygon)
    upright = F.transformed(transform)
    if direction := inseparable_direction(upright):
        factors = factor_inseparable(upright, direction, _irreducible_factors)
    else:
        factors = factor_by_fibre(upright, _irreducible_factors)
    return [(factor.transformed(transform.inverse()), power) for factor, power in factors]
