"""Numerical values of algebraic numbers, for pictures and for sorting."""

from __future__ import annotations

from collections.abc import Callable

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from ..sage_types import Field, Scalar
from .polynomials import Converter
from .rings import FlatRing

_BITS = 100


def real_embeddings(K: Field, L: Field) -> list[Callable[[Scalar], float]]:
    """
    Return maps from ``L`` to the reals, that agree on its subfield ``K``.

    There they are the embedding that ``K`` was made with, or else the first that extends.
    """
    if L is QQ or L is AA or L is QQbar:
        return [_real]
    if not isinstance(L, NumberField):
        raise ValueError(f"a branch over {K} has no real points to draw")
    maps = list(L.embeddings(AA))
    if maps and K is not QQ:
        embedding = QQbar.coerce_map_from(K) or (lambda c: maps[0](L(c)))
        maps = [f for f in maps if all(f(L(g)) == embedding(g) for g in K.gens())]
    if not maps:
        raise ValueError(f"this branch is not real: its residue field is {L}")
    return [lambda c, f=f: float(f(c)) for f in maps]  # type: ignore[misc]


def _real(c: Scalar) -> float:
    try:
        return float(AA(c))
    except ValueError:
        raise ValueError(f"this expansion is not real: it has the coefficient {c}") from None


def has_algebraic_numbers(converter: Converter) -> bool:
    """Whether the coefficients lie in ``AA`` or ``QQbar``."""
    return converter.flat.base is AA or converter.flat.base is QQbar


def sorted_by_intervals(listed: list[tuple], converter: Converter) -> list[tuple]:
    """
    Sort tuples that start with a factor and its power in Sage's order, by approximations.

    Sage would prove two equal coefficients equal, in a field that holds both. That may never end.
    """
    flat, integral = converter.flat, converter.flat.over(ZZ)

    def rounded(c: Scalar) -> Scalar:
        value = QQbar(c).interval(ComplexIntervalField(3 * _BITS)).center() * 2**_BITS
        return (value.real().round() << 4 * _BITS) + value.imag().round()

    def key(entry: tuple) -> tuple:
        exponents, values, _ = flat.read([entry[0]])
        image = FlatRing(integral).build(exponents, list(map(rounded, values)))
        return entry[0].degree(), entry[1], image

    return sorted(listed, key=key) if len(listed) > 1 else listed
