"""Finite extensions of a user's field, into which that field coerces."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from itertools import count
from typing import NamedTuple

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from ..arithmetic.backends import Backend, backend_for
from ..conversion.fields import Coefficients
from ..descent.extensions import FiniteFieldExtension, larger_field
from ..sage_types import Field, Scalar, Univariate
from ..univariate.factoring import monic_factors
from ..univariate.towers import Tower

_GENERATORS = ("alpha", "beta", "theta")


def fresh_name(field: Field, taken: Iterable[str], choices: Iterable[str] = _GENERATORS) -> str:
    """Return a name that is not taken, nor that of a generator of the field or of one below it."""
    used = set(taken)
    while field is not QQ and field.base_ring() is not field:
        with suppress(ValueError):  # it has no names
            used.update(field.variable_names())
        field = field.base_ring()
    names = (name + "_" * k for k in count() for name in choices)
    return next(name for name in names if name not in used)


@cache
def finite_overfield(name: str, small: Backend, degree: int) -> FiniteFieldExtension:
    """Return the extension of a finite field that has a degree."""
    if small.degree == 1:
        return FiniteFieldExtension(small, larger_field(small, degree, name))
    # A coercion stays with the field, so it goes to one with a name of our own.
    for number in count(1):
        with suppress(AssertionError):  # Sage has already found that there is none
            larger = FiniteFieldExtension(small, larger_field(small, degree, f"{name}_{number}"))
            field = larger.large.field
            field.register_coercion(small.field.hom([larger.root], field, check=False))
            return larger
    raise AssertionError("the supply of names is endless")


def admit(given: Coefficients, field: Field) -> None:
    """Let a ring in another dress coerce into an extension of its plain field."""
    if given.ring is not given.field:
        with suppress(AssertionError):  # it was done before
            parent = Hom(given.ring, field, Rings())
            field.register_coercion(SetMorphism(parent, lambda c: field(given.plain([c])[0])))


class Overfield(NamedTuple):
    """A field with a root of a polynomial: as it is computed in, and as the user gets it."""

    backend: Backend
    root: Scalar
    field: Field
    dressed: Callable[[list], list]


def overfield(given: Coefficients, minimal: Univariate, taken: Iterable[str]) -> Overfield:
    """Adjoin a root of a monic, irreducible and separable polynomial over the plain field."""
    K = given.backend.field
    name = fresh_name(given.ring, taken)
    if minimal.degree() == 1:
        return Overfield(given.backend, -minimal[0], given.ring, given.dressed)
    if K.is_finite():
        L = finite_overfield(name, given.backend, int(minimal.degree())).large.field
        factors = monic_factors(backend_for(L).univariate_ring(list(map(L, minimal))))
        root = min(-f[0] for f, _ in factors)
    elif K is QQ or isinstance(K, NumberField):
        L = K.extension(minimal, name, check=False)
        root = L.gen()
    elif K is AA:
        L, (b, c) = QQbar, (minimal[1] / 2, minimal[0])
        root = QQbar(b * b - c).sqrt() - b
    else:
        L, ring = Tower(minimal), PolynomialRing(given.ring, "z")
        theirs = Tower(ring(given.dressed(minimal.list())), name)

        def dressed(elements: list) -> list:
            return [theirs.at_root(ring(given.dressed(c.lift().list()))) for c in elements]

        return Overfield(backend_for(L), L.gen(), theirs, dressed)
    admit(given, L)
    return Overfield(backend_for(L), root, L, list)
