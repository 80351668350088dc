r"""
The last resort, for polynomials that are degenerate in every orientation.

Give up the polygon. Move a fibre `x = a` of full degree to `x = 0`, and run the same
engine at `\lambda = 0`. If no fibre is separable, `F` has repeated or inseparable
factors, and a typical fibre shows how to part them.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import Any

from ..analytic.facto import Side
from ..arithmetic.shift import fibre, shifted
from ..arithmetic.strip import Strip
from ..arithmetic.terms import Factors, Terms
from ..descent.extensions import TrivialExtension, fields_of_points
from ..descent.residue_fields import run
from ..descent.task import Piece, Task
from ..job import record, stage
from ..univariate.factoring import is_separable, monic_factors
from .edges import recombine
from .repeated import multiplicity_classes, split_by_multiplicity

# An inseparable fibre is taken for typical once this many, or a multiple, are no better.
_PATIENCE = 3


def factor_by_fibre(F: Terms, factor: Callable[[Terms], Factors]) -> Factors:
    """
    Factor ``F``, given a way to factor smaller polynomials.

    ``F`` lies against both axes, is primitive, and is not a polynomial in ``y^p``.
    """
    rectangle = F.rectangle()
    degree, slope = rectangle.degree, rectangle.slope
    least, seen = degree, 0
    for extension, points in fields_of_points(F.backend):
        strip = extension.up(rectangle)
        for point in points:
            with stage("search for a fibre"):
                f = fibre(strip, point)
                if f.degree() < degree:
                    continue
                excess = f.gcd(f.derivative()).degree()
            if excess == 0:
                return _from_fibre(F, extension, strip, point, monic_factors(f))
            if excess < least:
                least, seen = excess, 0
            seen += excess == least
            if excess == least < degree and seen % _PATIENCE == 0:
                powers, classes = multiplicity_classes(f)
                record("repeated factors", x=point, multiplicities=powers)
                method = partial(_at_fibre, partial(split_by_multiplicity, powers))
                pieces = run(strip, Task(method, F.polygon, [Side(slope, classes)], point, False))
                parts = [(h, k) for g, k, _ in pieces if (h := extension.down(Terms.of_strip(g)))]
                if 0 < len(parts) == len(pieces):
                    return [(g, k * power) for part, k in parts for g, power in factor(part)]
    raise AssertionError("the supply of points is endless")


def factor_by_simple_fibre(F: Terms, at_most: int) -> Factors:
    """Factor a primitive ``F`` if one of two typical fibres is separable, with so few factors."""
    strip = F.rectangle()
    extension, points = next(fields_of_points(F.backend))
    for point in islice(points, 3, 5):  # the first points are often special
        f = fibre(strip, point)
        if f.degree() == strip.degree and is_separable(f):
            factors = monic_factors(f)
            if len(factors) <= at_most:
                return _from_fibre(F, extension, strip, point, factors)
            if len(factors) > 2 * at_most:  # F itself has many factors, it seems
                break
    return []


def _from_fibre(
    F: Terms, extension: TrivialExtension, strip: Strip, point: Any, factors: list
) -> Factors:
    """Lift the factors of a separable fibre of ``strip``, which is ``F`` over the extension."""
    side, s = Side(strip.slope, [g for g, _ in factors]), len(factors)
    record("fibre", x=point, field=strip.backend.field, slope=strip.slope, r=strip.degree, s=s)
    if s == 1:
        return [(F, 1)]
    pieces = run(strip, Task(partial(_at_fibre, recombine), F.polygon, [side], point))
    return [(g, 1) for g in extension.norms([Terms.of_strip(g) for g, _, _ in pieces])]


def _at_fibre(method: Callable[[Strip, Task], list[Piece]], F: Strip, task: Task) -> list[Piece]:
    """Run a method with the task's fibre moved to ``x = 0``, and move its pieces back."""
    with stage("shift"):
        moved = shifted(F, task.point).unitary()
    pieces = method(moved, task._replace(polygon=Terms.of_strip(moved).polygon))
    with stage("shift"):
        return [p._replace(polynomial=shifted(p.polynomial, -task.point).unitary()) for p in pieces]
