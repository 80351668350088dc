"""Real values of the elements of a field, for pictures."""

from __future__ import annotations

from collections.abc import Callable

from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from ..sage_types import Field, Scalar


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
