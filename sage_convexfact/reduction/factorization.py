"""
The irreducible factors of any Laurent polynomial in two variables.

Monomials and constants are units here, so each factor is given up to a term. The
routes are tried from the cheapest, and each hands smaller polynomials back.
"""

from __future__ import annotations

from ..arithmetic.terms import Factors, Terms
from ..job import record
from ..polygon.summands import is_known_indecomposable
from ..polygon.unimodular import smallest_rectangle
from .edges import factor_by_edges
from .fibres import factor_by_fibre
from .inseparable import factor_inseparable, inseparable_direction
from .segments import factor_segment, split_segments


def irreducible_factors(F: Terms) -> Factors:
    """Return the irreducible factors and their multiplicities."""
    polygon = F.polygon
    if polygon.dimension == 0:
        return []
    if is_known_indecomposable(polygon):
        record("indecomposable polygon")
        return [(F, 1)]
    if transform := inseparable_direction(F):
        return factor_inseparable(F, transform, irreducible_factors)
    if polygon.dimension == 1:
        return factor_segment(F)
    segments, rest = split_segments(F)
    if segments:
        return segments + irreducible_factors(rest)
    return factor_by_edges(F) or _factor_degenerate(F)


def _factor_degenerate(F: Terms) -> Factors:
    transform = smallest_rectangle(F.polygon)
    upright = F.transformed(transform)
    if direction := inseparable_direction(upright):
        factors = factor_inseparable(upright, direction, irreducible_factors)
    else:
        factors = factor_by_fibre(upright, irreducible_factors)
    return [(factor.transformed(transform.inverse()), power) for factor, power in factors]
