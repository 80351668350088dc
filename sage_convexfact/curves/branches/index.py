r"""
The delta invariants of the points above `x = 0`, from the types alone.

Their sum is the index of `K[[x]][y]/(F)` in its integral closure. By Okutsu's theorem, the products
of a branch's keys, each over the power of `x` below its value, are a basis of that closure. Two
branches add the order of their resultant (Guàrdia, Montes and Nart).
"""

from __future__ import annotations

from fractions import Fraction
from math import floor

from ...arithmetic.terms import Terms
from ...arithmetic.univariate.towers import Factorer
from .local import LocalFactorization, Piece
from .types import Type


def index_of(F: Terms, factor: Factorer, at_origin: bool) -> int:
    """
    Return the sum over the points with a finite ``y`` or, ``at_origin``, the term for ``y = 0``.

    ``F`` is square-free over a perfect field, and neither variable divides it.
    """
    pieces = _coarse_pieces(F, factor, at_origin)
    total = Fraction(0)
    wanted = [k for k, piece in enumerate(pieces) if _is_near(piece.slope, at_origin)]
    for branch in LocalFactorization(F, pieces, factor).factors(which=wanted):
        kind = branch.cluster.type
        total += _own_index(kind) + kind.degree * branch.value_of_others() / 2
    return int(total)


def _is_near(slope: Fraction, at_origin: bool) -> bool:
    return slope > 0 or slope == 0 and not at_origin


def _coarse_pieces(F: Terms, factor: Factorer, at_origin: bool) -> list[Piece]:
    """The simple factors of a residual stay together: the sum does not depend on their degrees."""
    pieces = []
    for edge in F.polygon.lower_edges:
        rest = F.residual(edge).monic()
        repeated = F.backend.gcd(rest, rest.derivative())
        if repeated.degree() > 0 and _is_near(edge.slope, at_origin):
            for f, _ in factor(repeated):
                pieces.append(Piece(edge.slope, f, int(rest.valuation(f))))
                rest //= f ** pieces[-1].power
        if rest.degree() > 0:
            pieces.append(Piece(edge.slope, rest, 1))
    return pieces


def _own_index(kind: Type) -> int:
    keys = [(1, kind.slope), *((each.below.degree, each.value) for each in kind.chain())]
    total = 0
    for degree in range(kind.degree):
        value, rest = Fraction(0), degree
        for length, step in reversed(keys):
            power, rest = divmod(rest, length)
            value += power * step
        total += floor(value)
    return total
