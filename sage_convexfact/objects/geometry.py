"""The checks and conversions behind the methods that give a curve's invariants."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from ..arithmetic.backends.generic import Generic
from ..arithmetic.terms import Terms
from ..conversion.bivariate import read_polynomial
from ..conversion.converters import require_factoring, series_coefficients
from ..conversion.equations import unwrapped
from ..conversion.input import Input
from ..conversion.rings import FlatRing, polynomial_ring_of
from ..curves.genus import genus_of
from ..curves.places import at_the_origin, field_of, over
from ..curves.points import derivative
from ..reductions.other_fields.subfields import in_subfield, is_closed
from ..sage_types import SagePolynomial
from ..tasks.factor import factors_of
from .arguments import in_one_ring, is_infinity, scalar_or_none


def near(
    point: Any, F: SagePolynomial, *others: SagePolynomial, gradient: bool = False
) -> list[Terms]:
    """Return the polynomials, and any derivatives, up to units and with a point for the origin."""
    names = FlatRing(polynomial_ring_of(F)).names
    curves = list(
        map(read_polynomial, in_one_ring([F, *map(unwrapped, others)], "an intersection"))
    )
    if curves[0].names != names:  # the common ring has the variables in the other order
        curves = [C._replace(terms=C.terms.swapped(), names=names) for C in curves]
    K, first = curves[0].field, curves[0]
    if gradient:  # in characteristic p, a unit can change Milnor's number
        curves += [first._replace(terms=derivative(first.terms, k, 1 - k)) for k in (0, 1)]
    require_factoring(series_coefficients(K))
    with suppress(TypeError):
        point = list(point)
    if not isinstance(point, list) or len(point) != 2:
        raise TypeError(f"a point of the plane is a pair of coordinates, not {point!r}")
    if any(map(is_infinity, point)):
        raise ValueError(
            f"the point {tuple(point)} is not in the affine plane; for a point at infinity, "
            "homogenize the polynomial and give three coordinates"
        )
    rational = [scalar_or_none(c, K) for c in point]
    found = field_of([c if a is None else a for a, c in zip(rational, point)], K)
    if found is None:
        raise TypeError(f"the point {tuple(point)} must lie over {K} or an extension, exactly")
    field, coordinates = found
    return at_the_origin([over(curve, field) for curve in curves], coordinates)


def genus(F: SagePolynomial) -> int:
    """Take a curve in the affine plane or, if it has three variables, in the projective one."""
    names = FlatRing(polynomial_ring_of(F)).names
    if len(names) not in (2, 3):
        raise ValueError(f"a plane curve has two variables, or three, and this has {len(names)}")
    if not F:
        raise ValueError("the zero polynomial defines no curve")
    given = Input(F)
    terms, backend = given.terms, given.terms.backend
    if len(names) == 3 and len(set(terms.exponents[-3:].sum(axis=0).tolist())) > 1:
        raise ValueError("a plane curve in three variables must be homogeneous")
    if given.converter.parameters or isinstance(backend, Generic) and not is_closed(backend.field):
        raise NotImplementedError(
            f"the genus needs a finite field, a number field or the closure of one, and not "
            f"{given.converter.flat.base}; put a value for each parameter"
        )
    factors = factors_of(terms, given.converter) + given.variable_factors()
    if not factors:
        raise ValueError("a unit defines no curve")
    if [power for _, power in factors] != [1]:
        raise ValueError(
            f"the curve is reducible: it has {sum(power for _, power in factors)} factors, counted "
            "with multiplicity; take the genus of each"
        )
    return genus_of(*in_subfield([terms.moved(terms.exponents[:2])])[0])
