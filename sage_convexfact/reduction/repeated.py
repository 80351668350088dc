r"""
Square-free decomposition by Hensel lifting, with no bivariate gcd.

Write `F = R(x, y^p) \prod S_k^k`, where the `S_k` are separable and coprime and `p`
divides no `k`. A typical fibre decomposes in the same way. Its parts are coprime, so
they lift to the `S_k^k` and to `R`. A fibre that is not typical fails the checks.
"""

from __future__ import annotations

from typing import Any

from ..analytic.hensel import lift_all
from ..arithmetic.division import made_monic
from ..arithmetic.roots import exact_root
from ..arithmetic.strip import Strip
from ..descent.task import Piece, Task
from ..job import stage
from ..recombination.candidates import primitive_candidates


def multiplicity_classes(f: Any) -> list[tuple[Any, int]]:
    """
    Return the monic ``s_k`` and the ``k`` of a univariate polynomial, by Musser's method.

    What is left, a polynomial in ``y^p``, comes last. It has ``k = 1``: no root is taken of it.
    """
    classes = []
    rest = f.gcd(f.derivative())
    radical, k = f // rest, 1
    while radical.degree() > 0:
        higher = radical.gcd(rest)
        if higher.degree() < radical.degree():
            classes.append(((radical // higher).monic(), k))
        radical, rest, k = higher, rest // higher, k + 1
    return classes + [(rest.monic(), 1)] * (rest.degree() > 0)


def split_by_multiplicity(powers: list[int], F: Strip, task: Task) -> list[Piece]:
    """Lift the classes of the fibre ``x = 0``, and take their roots."""
    with stage("square-free decomposition"):
        parts, width = [F], F.width + 1
        if len(powers) > 1:
            lifted = lift_all(made_monic(F, width), task.sides[0].residuals, width)
            parts = primitive_candidates(F, lifted, width)
        pieces = []
        for index, (part, k) in enumerate(zip(parts, powers)):
            root = exact_root(part, k)
            if root is None:
                return []
            pieces.append(Piece(root, k, (index,)))
        return pieces
