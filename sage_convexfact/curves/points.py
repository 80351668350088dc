"""The invariants of a curve at the origin. They are those over the algebraic closure."""

from __future__ import annotations

from functools import reduce
from math import inf

from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.sparse.products import times
from ..arithmetic.terms import Terms
from ..conversion.bivariate import Bivariate
from ..tasks.factor import univariate_factors
from ..tasks.in_y import separable_terms
from .branches.index import index_of
from .local import LocalCurve
from .valuations import value_on


def multiplicity(F: Terms) -> float:
    """Return the least degree of a term."""
    return int((F.i + F.j).min()) if len(F) else inf


def _order_on_y_axis(F: Terms) -> float:
    return min(F.i[F.j == 0].tolist(), default=inf)


def intersection(F: Terms, G: Terms) -> float:
    """Return the dimension of the local ring modulo both."""
    if not (multiplicity(F) and multiplicity(G)):
        return 0
    if not (len(F) and len(G)):
        return inf
    F, G = sorted((F, G), key=len)
    order = int(F.j.min())
    total = order * _order_on_y_axis(G) if order else 0
    curve = LocalCurve(Bivariate(F.times_monomial(0, -order), ("x", "y"), {}, F.backend.field))
    for germ in curve.germs:
        if germ.local is None or germ.slope > 0:
            total += germ.multiplicity * germ.degree * value_on(curve, germ, G)
    return total if total == inf else int(total)


def derivative(F: Terms, di: int, dj: int) -> Terms:
    """Differentiate by ``y``, for ``(1, 0)``, or by ``x``."""
    values = F.backend.times_integers(F.coefficients, F.i if di else F.j)
    return Terms(F.backend, F.i - di, F.j - dj, values).select(F.backend.nonzero(values))


def delta(F: Terms) -> float:
    """Return the dimension of the normalization modulo the local ring."""
    if multiplicity(F) <= 1:
        return 0
    if F.backend.characteristic and F.backend.order == inf:
        raise NotImplementedError(
            "the delta invariant over an imperfect field may change in its extensions; put a value "
            "for each parameter"
        )
    i, j = int(F.i.min()), int(F.j.min())
    F = F.times_monomial(-i, -j)
    parts = (
        [part for part in separable_terms(F) if multiplicity(part[0])] if multiplicity(F) else []
    )
    if max(i, j, *(power for _, power, _ in parts)) > 1:
        return inf
    if not parts:
        return i * j
    G = reduce(times, (Sparse.of_terms(part) for part, _, _ in parts)).terms
    # Each axis that is a component is smooth, and adds its intersection with the others.
    axes = i * j + i * G.polygon.left_end[1] + j * _order_on_y_axis(G)
    return axes + index_of(G, univariate_factors, at_origin=True)
