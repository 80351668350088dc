"""A user's curves and a point, as people write them, with that point moved to the origin."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..arithmetic.terms import Terms
from ..conversion.bivariate import Bivariate, read_form, read_polynomial
from ..conversion.converters import require_factoring, series_coefficients
from ..conversion.equations import equation_of
from ..conversion.rings import FlatRing, polynomial_ring_of
from ..curves.places import at_the_origin, field_of, over
from ..curves.points import derivative
from ..sage_types import Field, SagePolynomial
from .arguments import in_one_ring, is_infinity, scalar_or_none


def near(
    point: Any, F: SagePolynomial, *others: SagePolynomial, gradient: bool = False
) -> list[Terms]:
    """Return the polynomials, and any derivatives, up to units and with a point for the origin."""
    names = FlatRing(polynomial_ring_of(F)).names
    polynomials = in_one_ring([F, *map(equation_of, others)], "an intersection")
    flat = FlatRing(polynomials[0].parent())
    if len(names) == 3 == len(flat.names):
        K = read_form(polynomials[0], flat.names[:2]).field
        field, coordinates = _coordinates(point, names, K)
        chart = max((k for k, c in enumerate(coordinates) if c), default=None)
        if chart is None:
            raise ValueError("a point of the projective plane has a coordinate that is not zero")
        scale, names = ~coordinates.pop(chart), names[:chart] + names[chart + 1 :]
        curves = [read_form(G, names) for G in polynomials]
        coordinates = [c * scale for c in coordinates]
    else:
        curves = [_in_order(read_polynomial(G), names) for G in polynomials]
        field, coordinates = _coordinates(point, names, curves[0].field)
    first = curves[0]
    if gradient:  # in characteristic p, a unit can change Milnor's number
        curves += [first._replace(terms=derivative(first.terms, k, 1 - k)) for k in (0, 1)]
    return at_the_origin([over(curve, field) for curve in curves], coordinates)


def _in_order(curve: Bivariate, names: tuple[str, ...]) -> Bivariate:
    """A common ring may have the variables in the other order."""
    if curve.names == names:
        return curve
    return curve._replace(terms=curve.terms.swapped(), names=names)


def _coordinates(point: Any, names: tuple[str, ...], K: Field) -> tuple[Field, list]:
    """Return a field that has the point, and its coordinates there."""
    require_factoring(series_coefficients(K))
    if isinstance(point, Mapping):
        values = {str(variable): c for variable, c in point.items()}
        if values.keys() != set(names):
            raise ValueError(f"a solution gives a value to each of {names}, and {point} does not")
        point = [values[name] for name in names]
    with suppress(TypeError):
        point = list(getattr(point, "_coords", point))
    if not isinstance(point, list) or len(point) != len(names):
        kind = "plane is a pair" if len(names) == 2 else "projective plane is a triple"
        raise TypeError(f"a point of the {kind} of coordinates, not {point!r}")
    if any(map(is_infinity, point)):
        raise ValueError(
            f"the point {tuple(point)} is not in the affine plane; for a point at infinity, "
            "homogenize the polynomial and give three coordinates"
        )
    rational = [scalar_or_none(c, K) for c in point]
    found = field_of([c if a is None else a for a, c in zip(rational, point)], K)
    if found is None:
        raise TypeError(f"the point {tuple(point)} must lie over {K} or an extension, exactly")
    return found
