"""
Rational function fields ``k(t)``: run a task at values of ``t``, and interpolate its answer.

Clear the denominators of ``F``, and scale each factor to have the coefficient of ``F`` at
the right end of its lower boundary. By Gauss's lemma its coefficients are then polynomials
in ``t`` of no greater degree than those of ``F``. A field of several variables is
``k(t)`` for a smaller such field ``k``.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ..arithmetic.backends import Backend, backend_for
from ..arithmetic.strip import Strip
from ..compat import RationalFunctionField, UnivariateRing
from ..job import stage
from .extensions import TrivialExtension, fields_of_points
from .task import Piece, Task, is_whole, multiply_to, signature

Runner = Callable[[Strip, Task], list[Piece]]


def is_rational_function_field(field: Any) -> bool:
    if isinstance(field, FractionField_generic):
        return isinstance(field.ring(), (UnivariateRing, MPolynomialRing_base))
    return isinstance(field, RationalFunctionField)


def _in_t(f: Any) -> Any:
    """Return a polynomial as one in its last variable, over the field ``k`` of the others."""
    if isinstance(f.parent(), MPolynomialRing_base):
        f = f.polynomial(f.parent().gens()[-1])
    return f.change_ring(f.base_ring().fraction_field())


def run_at_points(F: Strip, task: Task, run: Runner) -> list[Piece]:
    """Return the pieces of ``F``, up to constants, given the way to run a task over ``k``."""
    cells = F.array.ravel().tolist()
    denominator = lcm([c.denominator() for c in cells])
    numerators = [_in_t(c.numerator() * (denominator // c.denominator())) for c in cells]
    degree = max(numerator.degree() for numerator in numerators)
    constants = backend_for(numerators[0].base_ring())

    for extension, points in fields_of_points(constants, with_conjugates=True):
        images: dict[tuple, list[tuple]] = defaultdict(list)
        lifted = list(map(extension.up_univariate, numerators))
        for point in points:
            image = _with_cells(F, backend_for(point.parent()), [f(point) for f in lifted])
            specialized = task.for_image(image, partial(_at_point, extension, point))
            if specialized is None:
                continue
            pieces = run(image, specialized)
            if not pieces or is_whole(pieces):
                return [piece._replace(polynomial=F) for piece in pieces]
            alike = images[signature(pieces)]
            alike.append((point, image.right_coefficient(), pieces))
            if len(alike) > degree:
                with stage("reconstruction"):
                    rebuilt = _interpolated(F, alike[-degree - 1 :], extension)
                    if multiply_to(F, rebuilt):
                        return rebuilt
    raise AssertionError("the supply of points is endless")


def _with_cells(model: Strip, backend: Backend, cells: list) -> Strip:
    array = backend.from_sage(cells).reshape(*model.array.shape[:2], *backend.element_shape)
    return Strip(backend, model.slope, array, model.floor)


def _at_point(extension: TrivialExtension, point: Any, f: Any) -> Any:
    def value(polynomial: Any) -> Any:
        return extension.up_univariate(_in_t(polynomial))(point)

    ring = backend_for(point.parent()).univariate_ring
    return ring([value(c.numerator()) / value(c.denominator()) for c in f.list()])


def _interpolated(F: Strip, images: list[tuple], extension: TrivialExtension) -> list[Piece]:
    points, scales, splittings = zip(*images)
    inverse = ~matrix([[point**k for k in range(len(points))] for point in points])
    field = F.backend.field
    ring, t = _in_t(field.one().numerator()).parent(), field.gens()[-1]
    pieces = []
    for same in zip(*splittings):
        strips = [p.polynomial.unitary().scaled(scale) for p, scale in zip(same, scales)]
        model, backend = strips[0], strips[0].backend
        values = [backend.to_sage(np.concatenate(strip.array)) for strip in strips]
        rows = (inverse * matrix(backend.field, values)).columns()
        cells = [field(ring(extension.down_elements(list(row)))(t)) for row in rows]
        pieces.append(same[0]._replace(polynomial=_with_cells(model, F.backend, cells)))
    return pieces
