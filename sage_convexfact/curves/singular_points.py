"""
The singular points of a reduced curve, over a finite or a number field.

The curve meets any combination of its derivatives twice or more at such a point. So its ``x`` is a
repeated root of their resultant, and a gcd there gives its ``y``.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import count

from ..arithmetic.sparse.exact import Exact
from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.univariate.factoring import monic_factors, repeated_factors, roots
from ..conversion.converters import series_coefficients
from ..conversion.fields import Coefficients
from ..errors import CertificateError
from ..sage_types import Scalar, Univariate
from ..tasks.overfields import Overfield, overfield
from ..tasks.resultant import plane_resultant
from .fibres import Fibre, rows_of


def abscissas(F: Sparse) -> list[Univariate]:
    """Return some places, among which are all those below a singular point."""
    if not F.exponents[1].any():
        return []
    along, across = (Exact(F.derivative(k)) for k in (1, 0))
    polar = along
    for power in count():  # each factor of the curve divides at most one of these
        eliminant = plane_resultant(F, polar.terms) if polar else None
        if eliminant:
            vertical = reduce(F.backend.gcd, rows_of(F))  # there the resultant tells nothing
            return [P for P, _ in repeated_factors(eliminant * vertical**2)]
        polar = along + Exact(across.terms.times_monomial([power, 0]))
    raise AssertionError("the supply of powers is endless")


def points_above(
    F: Sparse, places: list[Univariate], given: Coefficients, names: tuple
) -> Iterator[tuple]:
    """Yield one singular point of each conjugate class, in a field with none of these names."""
    rows = rows_of(F)
    slopes = [f.derivative() for f in rows]
    for P in places:
        ordinates = Fibre(F.backend, rows, P).singular_ordinates()
        if len(ordinates) == 1:
            continue
        first = overfield(given, P, names)
        g, f, slope = map(first.at_root, (ordinates, rows, slopes))
        if f % g or f.derivative() % g or slope % g:
            raise CertificateError("a point is not singular; please report this")
        factors = [h for h, _ in monic_factors(g)]
        yield from (tuple(first.dressed([first.root, -h[0]])) for h in factors if h.degree() == 1)
        longer = [h for h in factors if h.degree() > 1]
        if F.backend.characteristic:  # each field is then one coercion away from the given one
            for degree in sorted({int(h.degree()) for h in longer}):
                larger = overfield(given, P, names, degree)
                yield from _of_degree(larger, ordinates, first.backend.order, degree)
            continue
        for h in longer:
            second = overfield(series_coefficients(first.field), h, names)
            yield second.field(first.root), second.root


def _of_degree(field: Overfield, ordinates: list, order: float, degree: int) -> Iterator[tuple]:
    """Yield a point for each orbit of so many roots, over the subfield of some order."""
    seen: list[Scalar] = []
    for b in roots(field.at_root(ordinates)):
        orbit = {b ** (order**k) for k in range(degree)}
        if len(orbit) == degree and b not in seen:
            seen += orbit
            yield tuple(field.dressed([field.root, b]))
