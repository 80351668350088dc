"""Hensel lifting from any coprime factors of the initial part (Proposition 3 of the paper)."""

from __future__ import annotations

from fractions import Fraction

from ..arithmetic.strip import Strip, product
from ..arithmetic.terms import Terms
from .facto import partial_facto


def lift_initial_factors(
    F: Terms, slope: Fraction, factors: list[Terms], width: int
) -> list[Strip]:
    """
    Return factors of ``F`` that have these initial parts, each to ``width`` columns.

    The parts are λ-homogeneous, and multiply to that of ``F``. Every factor but the
    last keeps the leading term of its part. Raise ``ZeroDivisionError`` unless the
    parts are coprime.
    """
    orders = [f.polygon.left_end[0] for f in factors]
    if sum(map(bool, orders)) > 1:
        raise ZeroDivisionError("the factors to lift are not coprime")
    residuals = [f.residual(edge).monic() for f in factors for edge in f.polygon.lower_edges]
    first, *middle, last = partial_facto(F.strip(slope, width), sum(orders), residuals, width)

    lifted = []
    for f, order in zip(factors, orders):
        parts = [first] if order else []
        parts += [middle.pop(0) for _ in f.polygon.lower_edges]
        lifted.append(product([_leading_coefficient(f, slope), *parts], width))
    unit = _leading_coefficient(F.initial_part(slope), slope)
    (constant,) = F.backend.to_sage(unit.array[0])
    rest = last.scaled(~constant).times_x(-unit.floor // slope.denominator)
    return [*lifted[:-1], lifted[-1].times(rest, width)]


def _leading_coefficient(homogeneous: Terms, slope: Fraction) -> Strip:
    strip = homogeneous.strip(slope)
    return strip.rows(strip.degree)
