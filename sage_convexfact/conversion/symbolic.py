"""
Symbolic expressions as fractions of polynomials, over the field of their coefficients.

Whatever is no sum, product, whole power or algebraic number counts as a variable.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import reduce
from math import prod
from typing import Any

from sage.matrix.constructor import matrix
from sage.misc.misc_c import balanced_sum
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, parent
from sage.structure.parent import Parent
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

from ..reductions.gcds.gcd import exact_gcd
from ..sage_types import Field, SagePolynomial, Scalar
from .converters import converter_for


def from_symbolic(values: list) -> tuple[list, Callable[[SagePolynomial], Expression]]:
    """Do the work of ``as_polynomials``."""
    expressions = list(map(SR, values))
    leaves = {repr(leaf): leaf for each in expressions for leaf in _leaves(each)}
    numbers = {name: _algebraic(leaf) for name, leaf in sorted(leaves.items())}
    atoms = [name for name, number in numbers.items() if number is None]
    constants = [name for name, number in numbers.items() if number is not None]
    field, elements, embedding = number_field_elements_from_algebraics(
        [numbers[name] for name in constants] or [QQbar.one()], minimal=True
    )
    ring = PolynomialRing(field, len(atoms) or 1, "atom")
    images = dict(zip(atoms, ring.gens())) | dict(zip(constants, map(ring, elements)))
    pairs = [_reduced(*_evaluated(each, images, ring)) for each in expressions]

    # Products and sums of the leaves may lie in a smaller field than the leaves do.
    coefficients = [c for pair in pairs for F in pair for c in F.coefficients()]
    small, inclusion = _subfield(field, coefficients)
    small_ring = ring.change_ring(small)
    preimage = _in_terms_of([inclusion(b) for b in _power_basis(small)], _power_basis(small))
    fractions = []
    for pair in pairs:
        top, bottom = (small_ring({e: preimage(c) for e, c in F.dict().items()}) for F in pair)
        quotients = small_ring.fraction_field()
        fraction = quotients._element_class(quotients, top, bottom, coerce=False, reduce=False)
        fractions.append(top if bottom.is_one() else fraction)
    symbolic = _in_terms_of(*_products(field, elements, [leaves[name] for name in constants]))

    def back(F: SagePolynomial) -> Expression:
        larger = F.base_ring()
        if larger is small:
            terms = [(e, symbolic(inclusion(c))) for e, c in F.dict().items()]
        else:  # an absolute factor
            image = embedding(inclusion(small.gen()))
            into = next(f for f in larger.embeddings(QQbar) if f(larger(small.gen())) == image)
            terms = [(e, SR(into(c).radical_expression())) for e, c in F.dict().items()]
        variables = [leaves[name] for name in atoms]
        return SR(balanced_sum([c * prod(map(pow, variables, e)) for e, c in terms]))

    return fractions, back


def _is_arithmetic(F: Expression) -> bool:
    if F.operator() is operator.pow:
        exponent = F.operands()[1]
        return bool(exponent.is_numeric() and parent(exponent.pyobject()) is ZZ)
    return F.operator() in (add_vararg, mul_vararg)


def _is_rational(F: Expression) -> bool:
    return bool(F.is_numeric() and QQ.has_coerce_map_from(parent(F.pyobject())))


def _leaves(F: Expression) -> Iterator[Expression]:
    if F.is_relational():
        raise TypeError(f"{F} is a relation; take the difference of its two sides")
    if _is_arithmetic(F):
        for operand in F.operands():
            yield from _leaves(operand)
    elif not _is_rational(F):
        if F.is_infinity():
            raise ValueError(f"{F} is neither a number nor a variable")
        _require_exact(F)
        yield F


def _require_exact(F: Expression) -> None:
    ring = parent(F.pyobject()) if F.is_numeric() and not _is_rational(F) else QQ
    if not (isinstance(ring, Parent) and ring.is_exact()):
        raise ValueError(f"{F} is a floating-point number, and is not exact; write a fraction")
    if ring.characteristic():
        raise TypeError(f"{F} lies in {ring}; use a polynomial ring over that")
    for operand in F.operands():
        _require_exact(operand)


def _algebraic(leaf: Expression) -> Scalar | None:
    if not leaf.variables():
        with suppress(TypeError, ValueError, NotImplementedError):
            return QQbar(leaf)
    return None


def _evaluated(F: Expression, images: dict[str, SagePolynomial], ring: Any) -> tuple:
    """Return a numerator and a denominator. Sage's fractions would take gcds through Singular."""
    if not _is_arithmetic(F):
        return ring(QQ(F.pyobject())) if _is_rational(F) else images[repr(F)], ring.one()
    if F.operator() is operator.pow:
        base, exponent = F.operands()
        top, bottom = (P ** abs(exponent.pyobject()) for P in _evaluated(base, images, ring))
        return (top, bottom) if exponent.pyobject() > 0 else (bottom, top)
    operands = [_evaluated(operand, images, ring) for operand in F.operands()]
    if F.operator() is mul_vararg:
        return tuple(map(prod, zip(*operands)))
    whole = balanced_sum([top for top, bottom in operands if bottom.is_one()], ring.zero())
    return reduce(_sum, (pair for pair in operands if not pair[1].is_one()), (whole, ring.one()))


def _sum(first: tuple, second: tuple) -> tuple:
    (a, b), (c, d) = first, second
    u, v = _reduced(b, d)
    return a * v + c * u, b * v


def _reduced(top: SagePolynomial, bottom: SagePolynomial) -> tuple:
    """Return the same fraction in lowest terms, over a monic denominator."""
    if not bottom:
        raise ZeroDivisionError("the expression has a denominator that is zero")
    if not top:
        return top, bottom**0
    if not bottom.is_constant():
        converter = converter_for(top.parent())
        A, B = converter.read([top, bottom])
        top, bottom = map(converter.write, exact_gcd(A, B)[1:])
    scale = ~bottom.lc()
    return top * scale, bottom * scale


def _subfield(field: Field, elements: list) -> tuple[Field, Callable[[Scalar], Scalar]]:
    irrational = list({c for c in elements if c not in QQ})
    if not irrational:
        return QQ, field
    small, _, inclusion = field.subfield_from_elements(irrational, name="b")
    return small, inclusion


def _power_basis(field: Field) -> list:
    return [field.gen() ** k for k in range(field.degree())]


def _products(field: Field, elements: list, leaves: list) -> tuple[list, list]:
    """Return a basis of products of some generators, and the same products of their leaves."""
    basis, symbols = [field.one()], [SR.one()]
    for k in range(field.degree()):
        for c, leaf in zip(elements, leaves):
            if matrix(QQ, [b.list() for b in (*basis, basis[k] * c)]).rank() > len(basis):
                basis.append(basis[k] * c)
                symbols.append(symbols[k] * leaf)
    return basis, symbols


def _in_terms_of(basis: list, images: list) -> Callable[[Scalar], Any]:
    """Return the linear map that has these images on independent elements of a number field."""
    rows = matrix(QQ, [b.list() for b in basis])
    columns = rows.pivots()
    inverse = ~rows[:, columns]

    def image(c: Scalar) -> Any:
        coordinates = c.list()
        return sum(
            map(operator.mul, vector(QQ, [coordinates[k] for k in columns]) * inverse, images)
        )

    return image
