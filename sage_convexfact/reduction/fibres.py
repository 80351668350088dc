r"""
The last resort, for polynomials that are degenerate in every orientation.

Give up the polygon. Move a fibre `x = a` of full degree to `x = 0`, and run the same
engine at `\lambda = 0`. If no fibre is separable, `F` has repeated or inseparable
factors, and a typical fibre shows how to part them.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..analytic.facto import Side
from ..arithmetic.shift import fibre, shifted
from ..arithmetic.strip import Strip
from ..arithmetic.terms import Factors, Terms
from ..job import current_job, record, stage
from ..polygon.polygon import Polygon
from ..recombination.problem import Problem
from .extensions import fields_of_points
from .repeated import multiplicity_classes, split_by_multiplicity
from .residue_fields import run
from .task import Piece, Reduce
from .univariate import monic_factors

# An inseparable fibre is taken for typical once this many, or a multiple, are no better.
_PATIENCE = 3

# Works on the polynomial whose fibre has been moved to x = 0.
Method = Callable[[Strip, list], list[Piece]]


def factor_by_fibre(F: Terms, factor: Callable[[Terms], Factors]) -> Factors:
    """
    Factor ``F``, given a way to factor smaller polynomials.

    ``F`` lies against both axes, is primitive, and is not a polynomial in ``y^p``.
    """
    rectangle = F.rectangle()
    least, seen = rectangle.degree, 0
    for extension, points in fields_of_points(F.backend):
        strip = extension.up(rectangle)
        for point in points:
            with stage("search for a fibre"):
                f = fibre(strip, point)
                if f.degree() < strip.degree:
                    continue
                excess = f.gcd(f.derivative()).degree()
            if excess == 0:
                residuals = [g for g, _ in monic_factors(f)]
                facts = {"slope": Fraction(0), "r": strip.degree, "s": len(residuals)}
                record("fibre", x=point, field=strip.backend.field, **facts)
                if len(residuals) == 1:
                    return [(F, 1)]
                factors = [g for g, _ in _at_fibre(strip, F.polygon, point, residuals, _recombine)]
                return [(g, 1) for g in extension.norms(factors)]
            if excess < least:
                least, seen = excess, 0
            seen += excess == least
            if excess == least < strip.degree and seen % _PATIENCE == 0:
                powers, classes = multiplicity_classes(f)
                record("repeated factors", x=point, multiplicities=powers)
                pieces = _at_fibre(strip, F.polygon, point, classes, split_by_multiplicity(powers))
                parts = [(part, k) for g, k in pieces if (part := extension.down(g))]
                if 0 < len(parts) == len(pieces):
                    return [(g, k * power) for part, k in parts for g, power in factor(part)]
    raise AssertionError("the supply of points is endless")


def _recombine(F: Strip, residuals: list) -> list[Piece]:
    problem = Problem(F, Terms.of_strip(F).polygon, [Side(F.slope, residuals)])
    return [Piece(f.polynomial, 1, f.members) for f in problem.solve(current_job().use_residues)]


def _at_fibre(F: Strip, polygon: Polygon, point: Any, residuals: list, method: Method) -> Factors:
    """Run a method with the fibre moved to ``x = 0``, and move its pieces back."""
    constant = F.backend.univariate_ring(point)

    def task(strip: Strip, reduce: Reduce) -> list[Piece]:
        a = reduce(constant)[0]
        with stage("shift"):
            moved = shifted(strip, a)
        if not moved.backend.nonzero(moved.array[-1, :1])[0]:
            raise ZeroDivisionError("the degree of the fibre drops")
        pieces = method(moved.unitary(), list(map(reduce, residuals)))
        with stage("shift"):
            return [p._replace(polynomial=shifted(p.polynomial, -a).unitary()) for p in pieces]

    pieces = run(F, polygon, task)
    return [(Terms.of_strip(piece.polynomial), piece.power) for piece in pieces]
