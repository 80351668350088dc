"""
Polynomials over QQbar, AA and the algebraic closure of GF(p).

All the work, and its certificate, is in the field of the coefficients and in those of the absolute
factors. To multiply conjugates in the closure would take their splitting field.
"""

from __future__ import annotations

from functools import lru_cache, partial
from typing import Any

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

from ..arithmetic.backends import Backend
from ..descent.extensions import FiniteFieldExtension
from ..descent.subfields import Map, coefficient_field, mapped
from ..sage_types import Morphism, Univariate
from ..sparse.polynomial import Sparse, SparseFactors
from ..sparse.products import times
from ..variables.factorization import certified_factors
from .factors import absolute_factor


def factors_over_closure(F: Sparse, monic: Map) -> SparseFactors:
    """
    Return the irreducible factors and their multiplicities.

    ``monic`` scales each while it is in a number field, where an exact 1 costs nothing.
    """
    closure = F.backend
    (F,), embedding = coefficient_field([F])
    split = _finite_conjugates if closure.characteristic else _complex_conjugates
    return [
        (conjugate, power)
        for G, power in certified_factors(F)
        for conjugate in split(G, closure, embedding, monic)
    ]


@lru_cache(maxsize=64)
def _tower(closure: Backend, small: Backend, degree: int) -> FiniteFieldExtension:
    sizes = small.field.degree(), small.field.degree() * degree
    root = closure.field.inclusion(*sizes)(small.field.gen())
    return FiniteFieldExtension(small, closure.field.subfield(sizes[1])[0], root)


def _finite_conjugates(F: Sparse, closure: Backend, _: Any, monic: Map) -> list[Sparse]:
    factor, number = absolute_factor(F, partial(_tower, closure), "")
    conjugates = [monic(factor)]
    while len(conjugates) < number:
        conjugates.append(_tower(closure, F.backend, number).conjugate(conjugates[-1]))
    embedding = closure.field.subfield(factor.backend.field.degree())[1]
    return [mapped(embedding, closure, G) for G in conjugates]


def _complex_conjugates(
    F: Sparse, closure: Backend, embedding: Morphism, monic: Map
) -> list[Sparse]:
    factor, number = absolute_factor(F, partial(_tower, closure), "alpha")
    factor = monic(factor)
    if number == 1:
        return [mapped(embedding, closure, factor)]
    K, L = F.backend.field, factor.backend.field
    absolute = L.absolute_field("a")
    into = absolute.structure()[1]
    polynomials = [into(c).polynomial() for c in factor.values()]
    roots = absolute.polynomial().roots(QQbar, multiplicities=False)
    if K is not QQ:
        roots = _where(into(L(K.gen())).polynomial(), embedding(K.gen()), roots, number)

    def over(backend: Backend, values: list) -> Sparse:
        G = factor.with_coefficients(backend, backend.from_sage(values))
        return G.select(backend.nonzero(G.coefficients))

    conjugates = []
    for root in roots:
        side = 0 if closure.field is QQbar else root.imag().sign()
        if side == 0:
            root = closure.field(root)
            root.exactify()
            conjugates.append(over(closure, [closure.field(f(root)) for f in polynomials]))
        elif side > 0:  # over AA, a factor that is not real joins its mirror image
            values = [QQbar(f(root)) for f in polynomials]
            real = over(closure, [c.real() for c in values])
            imaginary = over(closure, [c.imag() for c in values])
            conjugates.append(times(real, real) + times(imaginary, imaginary))
    return conjugates


def _where(f: Univariate, value: Any, roots: list, number: int) -> list:
    """Return the ``number`` roots at which ``f`` has a value. Intervals rule out the others."""
    bits = 64
    while len(roots) > number:
        box = ComplexIntervalField(bits)
        roots = [root for root in roots if box(f(box(root))).overlaps(box(value))]
        bits *= 2
    return roots
