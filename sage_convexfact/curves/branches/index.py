r"""
The delta invariants of the points above `x = 0`, from the types alone.

Their sum is the index of `K[[x]][y]/(F)` in its integral closure. By Okutsu's theorem, the products
of a branch's keys, each over the power of `x` below its value, are a basis of that closure. Two
branches add the order of their resultant (Guàrdia, Montes and Nart).
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import floor

from ...arithmetic.terms import Terms
from ...arithmetic.univariate.towers import Factorer
from .local import LocalFactor, LocalFactorization, Piece
from .types import Type


def index_of(F: Terms, factor: Factorer, at_origin: bool) -> int:
    """
    Return the sum over the points with a finite ``y`` or, ``at_origin``, the term for ``y = 0``.

    ``F`` is square-free over a perfect field, and neither variable divides it.
    """
    return index_of_branches(near_branches(F, factor, at_origin))


def near_branches(F: Terms, factor: Factorer, at_origin: bool) -> list[LocalFactor]:
    """Return the branches at those points. Some that are plainly apart are left together."""
    pieces = _coarse_pieces(F, factor, at_origin)
    wanted = [k for k, piece in enumerate(pieces) if _is_near(piece.slope, at_origin)]
    return list(LocalFactorization(F, pieces, factor).factors(which=wanted))


def index_of_branches(branches: list[LocalFactor]) -> int:
    total = Fraction(0)
    for branch in branches:
        kind = branch.cluster.type
        own = sum(floor(value) for _, value in key_products(kind))
        total += own + kind.degree * branch.value_of_others() / 2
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


def key_products(kind: Type) -> Iterator[tuple[list[int], Fraction]]:
    """For each degree below a branch's, yield the powers of ``y`` and the keys, and their value."""
    keys = [(1, kind.slope), *((each.below.degree, each.value) for each in kind.chain())]
    for degree in range(kind.degree):
        powers, value, rest = [], Fraction(0), degree
        for length, step in reversed(keys):
            power, rest = divmod(rest, length)
            powers.append(power)
            value += power * step
        yield powers[::-1], value
