"""
The choice between routes, from estimates of their cost.

The unit is one operation on a term in Python, about a third of a microsecond. A wrong estimate
costs time, and never the answer: a route that gives up hands over to the next.
"""

from __future__ import annotations

from math import comb

from ..arithmetic.backends import Backend
from ..job import current_job
from ..polygon.polygon import Polygon
from ..sparse.polynomial import Sparse

# To lift costs this much for each word of the polygon's area, and this much to start.
_LIFTING_PER_WORD, _LIFTING_START = 3, 2500
# Unless there is room for this many times the terms, too many products meet for peeling.
_SPARSITY = 6
# Peeling needs about this much for each term when it works. It never gets more than the second.
_PEELING_PER_TERM, _MOST_PER_TERM = 8, 400
# Few terms are tried for no more than this part of what the next route would cost.
_SHARE_FOR_FEW_TERMS = 8
# Any input may spend this much, if the next route would cost more: a third of a second.
_MOST_FOR_ANY_INPUT = 10**6

#: The search for summands gets this much before peeling, which a product passes sooner.
QUICK_EFFORT = 1000

# Below this degree a fibre costs less than any factoring.
_HIGH_DEGREE = 400

# An edge such as y^n - 1 may split into far more factors than a typical fibre does.
_MANY_ANALYTIC_FACTORS = 32


def lifting_cost(backend: Backend, area: float) -> float:
    """Return the cost of the engine on a polygon."""
    return _LIFTING_START + _LIFTING_PER_WORD * area * backend.words


def substitution_cost(F: Sparse) -> float:
    """Return the cost of the engine on the box of the degrees."""
    if 4 * F.cells * F.backend.words > current_job().max_size or F.cells >= 2**31:
        return float("inf")
    # Where the terms fill a simplex, the image is a triangle, which is lifted part of the way.
    is_filled = 3 * len(F) > room(F)
    return lifting_cost(F.backend, (F.cells * room(F)) ** 0.5 if is_filled else F.cells)


def sections_cost(F: Sparse) -> float:
    """Return the cost of one small lifting for each variable, and each term in a row."""
    *_, second, first = sorted(F.degrees)
    # A factor has about the root of the terms or, if dense, a 2^n-th part of them.
    terms = max(len(F) ** 0.5, len(F) * F.variables / 2**F.variables / second)
    images = (F.variables - 2) * (1 + 3 * terms / first)
    # Other fields take several primes, wide entries, or an extension with enough points.
    slowdown = 1.4 if 10**4 < F.backend.characteristic < 2**64 else 5
    image = lifting_cost(F.backend, first * second) - 0.7 * _LIFTING_START + len(F) / 10
    return slowdown * (10 * _LIFTING_START + images * image)


def prefers_substitution(F: Sparse) -> bool:
    """Whether to try Kronecker's substitution before plane sections."""
    return substitution_cost(F) < sections_cost(F)


def room(F: Sparse) -> int:
    """Return how many terms a polynomial of these degrees, and this total degree, can have."""
    total = int(F.exponents.sum(axis=0).max()) - sum(F.lowest)
    return min(F.cells, comb(total + F.variables, F.variables))


def few_terms_effort(terms: int, room: float, other_cost: float) -> int:
    """Return how much to spend on the route of few terms: 0 if it could hardly finish."""
    if room < _SPARSITY * terms:
        return 0
    effort = min(other_cost / _SHARE_FOR_FEW_TERMS, _MOST_PER_TERM * terms + _MOST_FOR_ANY_INPUT)
    return int(effort) if effort > _PEELING_PER_TERM * terms + _LIFTING_START / 4 else 0


def longest_boundary(polygon: Polygon) -> int:
    """Return the most lattice steps to lift from. Past that, a fibre is far shorter to factor."""
    return _MANY_ANALYTIC_FACTORS + 4 * min(polygon.width(1, 0), polygon.width(0, 1))


def fibre_worth_lifting(analytic_factors: int) -> int:
    """Return the most factors that a fibre may have, to be preferred to edges with so many."""
    return analytic_factors // 3 if analytic_factors >= _MANY_ANALYTIC_FACTORS else 0


def size_for_few_terms(F: Sparse) -> int:
    """
    Return the array size within which to factor ``F`` in place of lifting one fibre, or 0.

    A gcd or a square-free decomposition starts from fibres, whose cost follows the degree.
    """
    *_, second, first = 0, 0, *sorted(F.degrees)
    area = first * second
    is_sparse = first > _HIGH_DEGREE and area > _MOST_PER_TERM * len(F)
    return min(area // _MOST_PER_TERM, 10**5) if is_sparse else 0
