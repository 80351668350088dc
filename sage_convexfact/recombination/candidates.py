"""From monic factors with series coefficients to polynomial factors, checked by their product."""

from __future__ import annotations

from ..arithmetic.content import split_content
from ..arithmetic.strip import Strip, product


def leading_coefficient(F: Strip) -> Strip:
    """Return the leading coefficient in ``y``, which ``x`` does not divide."""
    last = F.rows(F.degree)
    return last.like(last.array[:, -last.floor // F.q :], 0).trimmed()


def primitive_candidates(F: Strip, monic: list[Strip], width: int) -> list[Strip]:
    """
    Clear the denominators of monic factors. Return nothing unless the results multiply to ``F``.

    The factors are known to ``width`` columns: as many as ``F`` has are always enough.
    ``F`` is primitive, and its leading coefficient has constant term 1.
    """
    leading = leading_coefficient(F)
    multiple = F.backend.to_univariate(leading.array[0])
    candidates = []
    for factor in monic:
        scaled = factor.times(leading, width)
        if not scaled.columns(F.width).is_zero():
            return []
        candidates.append(split_content(scaled.columns(0, F.width), multiple)[1].trimmed())
    if sum(candidate.width - 1 for candidate in candidates) >= F.width:
        return []
    return candidates if (F - product(candidates)).is_zero() else []
