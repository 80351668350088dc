"""
Factorization over QQbar and AA, through number fields.

An irreducible ``G`` over a number field ``K`` is a product of conjugate absolute factors.
A simple root ``α`` of an edge or a fibre of ``G`` lies on one of them, which is therefore
defined over ``K(α)``. Each product is certified in its number field: in QQbar it would
take the splitting field.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from math import gcd
from typing import Any

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import AA, QQbar, number_field_elements_from_algebraics

from ..arithmetic.backends import backend_for
from ..arithmetic.shift import fibre
from ..arithmetic.terms import Factors, Terms
from ..job import record
from ..polygon.unimodular import smallest_rectangle
from ..univariate.factoring import monic_factors
from .segments import factor_segment

Factorizer = Callable[[Terms], Factors]


def is_closed(field: Any) -> bool:
    return field is QQbar or field is AA


def absolute_factors(F: Terms, factor: Factorizer) -> Factors:
    """Factor over QQbar or AA, given a way to factor and certify over number fields."""
    K, coefficients, embedding = number_field_elements_from_algebraics(_values(F), minimal=True)
    record("number field", field=K)
    return [
        (absolute, power)
        for G, power in factor(_with_values(F, K, coefficients))
        for absolute in _split(G, embedding, F.backend.field, factor)
    ]


def _values(F: Terms) -> list:
    return F.backend.to_sage(F.coefficients)


def _with_values(F: Terms, field: Any, values: Any) -> Terms:
    backend = backend_for(field)
    image = Terms(backend, F.i, F.j, backend.from_sage(list(map(field, values))))
    return image.select(backend.nonzero(image.coefficients))


def _split(G: Terms, embedding: Any, closure: Any, factor: Factorizer) -> list[Terms]:
    whole = _with_values(G, closure, map(embedding, _values(G)))
    if G.polygon.dimension == 1:
        return [part for part, _ in factor_segment(whole)]
    # The number of absolute factors divides every edge's length and every simple root's degree.
    bound = gcd(*(edge.length for edge in G.polygon.edges))
    simple = _simple_factors(G) if bound > 1 else []
    if gcd(bound, *(f.degree() for f in simple)) == 1:
        return [whole]

    f = min(simple, key=lambda f: f.degree())
    L = G.backend.field.extension(f, "alpha")
    parts = [part for part, _ in factor(_with_values(G, L, _values(G)))]
    part = min(parts, key=lambda part: part.polygon.area).normalized()
    number = G.polygon.width(1, 0) // part.polygon.width(1, 0)
    if number == 1:
        return [whole]

    def embedded(coefficients: list) -> Any:
        return QQbar["z"]([QQbar(embedding(c)) for c in coefficients])

    in_alpha = [embedded(c.list()) for c in _values(part)]
    roots = embedded(f.list()).roots(multiplicities=False)
    conjugates, mirrors = _distinct([[c(root) for c in in_alpha] for root in roots], number)
    if closure is QQbar:
        return [_with_values(part, QQbar, values) for values in conjugates]
    return [_real(part, conjugates[k], k == m) for k, m in enumerate(mirrors) if k <= m]


def _simple_factors(G: Terms) -> list:
    """Return those of the residuals or, if they have none, those of the first fibre that has."""

    def simple(f: Any) -> list:
        return [g for g, power in monic_factors(f) if power == 1] if f.degree() > 0 else []

    found = [g for edge in G.polygon.edges for g in simple(G.residual(edge))]
    rectangle = G.transformed(smallest_rectangle(G.polygon)).rectangle()
    points = map(G.backend.field, count(1))
    while not found:
        found = [g for g in simple(fibre(rectangle, next(points))) if g[0]]
    return found


def _distinct(rows: list[list], number: int) -> tuple[list[list], list[int]]:
    """
    Return the ``number`` different rows, and for each the index of its complex conjugate.

    Intervals are enough: equal numbers always overlap, and others come apart.
    """
    for bits in (64 << k for k in count()):
        boxes = [list(map(ComplexIntervalField(bits), row)) for row in rows]

        def meeting(box: list, among: list[int], boxes: list[list] = boxes) -> list[int]:
            return [n for n, k in enumerate(among) if all(map(_overlap, box, boxes[k]))]

        kept: list[int] = []
        for k, box in enumerate(boxes):
            if not meeting(box, kept):
                kept.append(k)
        mirrors = [meeting([c.conjugate() for c in boxes[k]], kept) for k in kept]
        if len(kept) == number and all(len(mirror) <= 1 for mirror in mirrors):
            break
    return [rows[k] for k in kept], [mirror[0] if mirror else -1 for mirror in mirrors]


def _overlap(a: Any, b: Any) -> bool:
    return bool(a.overlaps(b))


def _real(part: Terms, values: list, is_real: bool) -> Terms:
    """Return an absolute factor if it is real, and else its product with its conjugate."""
    real = _with_values(part, AA, (c.real() for c in values))
    if is_real:
        return real
    imaginary = _with_values(part, AA, (c.imag() for c in values))
    return _square(real) + _square(imaginary)


def _square(F: Terms) -> Terms:
    strip = F.rectangle()
    return Terms.of_strip(strip * strip)
