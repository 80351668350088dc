"""Finite extensions of a field with parameters. Each stands as a ``Tower`` over function fields."""

from __future__ import annotations

from collections.abc import Callable

from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic

from ..arithmetic.backends import backend_for
from ..arithmetic.univariate.towers import Tower
from ..compat import is_of_class
from ..sage_types import Ring, Scalar, Univariate
from .fields import Coefficients, numerator_ring
from .isomorphisms import Isomorphism


def as_a_tower(ring: Ring, describe: Callable[[Ring], Coefficients]) -> Isomorphism | None:
    """Return the isomorphism, if the ring is such an extension and is no plain tower already."""
    modulus: Univariate
    lifted: Callable[[Scalar], Univariate]
    if is_of_class(ring, "FunctionField_polymod"):
        modulus, lifted = ring.polynomial(), lambda c: c.element()
    elif isinstance(ring, PolynomialQuotientRing_generic):
        modulus, lifted = ring.modulus(), lambda c: c.lift()
    else:
        return None
    base = modulus.base_ring()
    if not _has_parameters(base):
        return None
    below = describe(base)
    if isinstance(ring, Tower) and below.field is base:
        return None
    polynomials = backend_for(below.field).univariate_ring
    tower = Tower(polynomials(below.plain(modulus.list())).monic(), is_proved=False)
    return Isomorphism(
        tower,
        lambda c: tower.at_root(polynomials(below.plain(lifted(c).list()))),
        lambda c: ring(modulus.parent()(below.dressed(c.lift().list()))),
    )


def _has_parameters(ring: Ring) -> bool:
    if isinstance(ring, PolynomialQuotientRing_generic):
        return _has_parameters(ring.base_ring())
    return is_of_class(ring, "FunctionField") or numerator_ring(ring) is not None
