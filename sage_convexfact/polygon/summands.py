"""Polygons that are no Minkowski sum, and so force irreducibility (Ostrowski's theorem)."""

from __future__ import annotations

from math import gcd, prod

from .polygon import Polygon

# The question is NP-complete, so the search below gives up beyond this many choices.
_SEARCH_LIMIT = 200


def is_known_indecomposable(polygon: Polygon) -> bool:
    r"""
    Whether a quick test shows that the polygon has no proper lattice summand.

    EXAMPLES::

        sage: from sage_convexfact.polygon.polygon import Polygon
        sage: from sage_convexfact.polygon.summands import is_known_indecomposable
        sage: is_known_indecomposable(Polygon([(0, 0), (1000003, 0), (0, 1000033)]))
        True
        sage: is_known_indecomposable(Polygon([(0, 0), (2, 0), (0, 2)]))
        False
    """
    lengths = [edge.length for edge in polygon.edges]
    if gcd(*lengths) != 1:
        return False
    if len(lengths) <= 3:  # the summands of a triangle or a segment are similar to it
        return True

    # A summand takes some steps along each edge, and closes up. The steps along two
    # independent edges follow from the others, so choose those two long.
    first, *rest = sorted(polygon.edges, key=lambda edge: -edge.length)
    a, b = first.direction
    second = next(edge for edge in rest if edge.direction != (-a, -b))
    rest.remove(second)
    if prod(edge.length + 1 for edge in rest) > _SEARCH_LIMIT:
        return False
    ends = [(0, 0)]
    for _, (di, dj), length in rest:
        ends = [(i + k * di, j + k * dj) for i, j in ends for k in range(length + 1)]
    c, d = second.direction
    determinant = a * d - b * c
    summands = 0
    for i, j in ends:
        along_first, off_first = divmod(j * c - i * d, determinant)
        along_second, off_second = divmod(i * b - j * a, determinant)
        fits = 0 <= along_first <= first.length and 0 <= along_second <= second.length
        summands += fits and not off_first and not off_second
    return summands == 2  # a point, and the polygon itself
