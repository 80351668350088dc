"""The two crossings between a Sage polynomial and the engine's arrays."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from math import gcd, prod
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.factorization import Factorization

from ..arithmetic.backends.rational import Rationals, clear_denominators
from ..arithmetic.terms import Factors, Terms
from .fields import backend_of
from .plane import Plane
from .rings import FlatRing, is_polynomial_ring


@contextmanager
def collector_paused() -> Iterator[None]:
    """Spare the garbage collector from scanning a million new tuples again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def flat_ring_of(F: Any) -> FlatRing:
    """Return the ring of ``F``, if it is a polynomial."""
    ring = parent(F)
    if is_polynomial_ring(ring):
        return FlatRing(ring)
    if hasattr(F, "polynomial") and hasattr(F, "operands"):
        raise TypeError(
            "this is a symbolic expression, not a polynomial; convert it, as in F.polynomial(QQ)"
        )
    raise TypeError(f"expected an element of a polynomial ring, but got an element of {ring}")


def to_base(F: Terms, base: Any) -> list:
    """Return the coefficients as elements of the user's ring."""
    if base is F.backend.field:
        return F.backend.to_sage(F.coefficients)
    return list(map(base, map(int, F.coefficients.tolist())))


def normalizing_scale(F: Terms, leading: Any) -> Any:
    """Return the constant that makes ``F`` monic or, over QQ, primitive and positive."""
    if not isinstance(F.backend, Rationals):
        return ~leading
    numerators, denominator = clear_denominators(F.coefficients)
    return leading.sign() * Integer(denominator) / Integer(gcd(*numerators.tolist()))


class Input:
    """A non-zero Sage polynomial, its ``terms`` up to a monomial, and the way back."""

    def __init__(self, F: Any) -> None:
        self.polynomial = F
        self._ring = flat_ring_of(F)
        backend = backend_of(self._ring.base)
        if not F:
            raise ArithmeticError("factorization of 0 is not defined")
        with collector_paused():
            exponents, coefficients = self._ring.read(F)
            self._plane = Plane(exponents)
            self.terms = Terms(
                backend, self._plane.i, self._plane.j, backend.from_sage(coefficients)
            )

    def factorization(self, factors: Factors, proof: bool | None) -> Factorization:
        """Return the Sage factorization whose factors of two terms or more are these."""
        ring = self._ring
        with collector_paused():
            normal = [(*self._normalized(factor), Integer(power)) for factor, power in factors]
        listed = [(factor, power) for factor, _, power in normal]
        constant = self._leading(self.terms) / prod(lead**power for _, lead, power in normal)
        if ring.base is ZZ:
            content = ZZ(constant).factor(proof=proof)
            listed += [(ring.ring(prime), Integer(power)) for prime, power in content]
            constant = content.unit()

        lowest, one = self._plane.lowest, ring.base.one()
        for k, invertible in enumerate(ring.invertible):
            if lowest[k] and not invertible:
                variable = ring.build(np.eye(len(lowest), dtype=int)[k : k + 1], [one])
                listed.append((variable, Integer(int(lowest[k]))))
        unit = ring.build((lowest * np.array(ring.invertible, int))[None], [ring.base(constant)])
        return Factorization(listed, unit=unit, simplify=False)

    def _leading(self, F: Terms) -> Any:
        """Return the leading coefficient: in every term order it is that of a vertex."""
        vertices = F.polygon.vertices
        exponents = self._plane.exponents(*np.array(vertices).T).tolist()
        ranks = list(map(self._ring.sort_key, exponents))
        return F.coefficient(vertices[ranks.index(max(ranks))])

    def _normalized(self, factor: Terms) -> tuple[Any, Any]:
        """Return a factor in the user's ring, and its leading coefficient."""
        ring, leading = self._ring, self._leading(factor)
        scale = normalizing_scale(factor, leading)
        if factor is self.terms and not self._plane.lowest.any() and scale in ring.base:
            return self.polynomial * ring.base(scale), leading * scale
        exponents = self._plane.exponents(factor.i, factor.j)
        return ring.build(exponents, to_base(factor.scaled(scale), ring.base)), leading * scale
