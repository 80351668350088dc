"""Expressions to fractions of polynomials in their atoms, and the way back."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import reduce
from math import prod

from sage.misc.misc_c import balanced_sum
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Expression
from sage.symbolic.operators import mul_vararg
from sage.symbolic.ring import SR

from ...reductions.gcds.gcd import exact_gcd
from ...sage_types import Number, Ring, SagePolynomial
from ..converters import converter_for
from .atoms import Atom, Atoms, is_arithmetic, rational
from .constants import Constants


def from_symbolic(values: list) -> tuple[list, Callable[[SagePolynomial], Expression]]:
    """Do the work of ``as_polynomials``."""
    expressions = list(map(SR, values))
    atoms = Atoms(expressions)
    constants = Constants(atoms.constants)
    ring = PolynomialRing(constants.field, len(atoms.variables) or 1, "atom")
    images = dict(zip(atoms.variables, ring.gens()))
    images |= dict(zip(atoms.constants, map(ring, constants.elements)))
    pairs = [_reduced(*_evaluated(each, atoms, images, ring)) for each in expressions]

    # Products and sums of the atoms may lie in a smaller field than the atoms do.
    coefficients = [c for pair in pairs for F in pair for c in F.coefficients()]
    small, inclusion, preimage = constants.subfield(coefficients)
    small_ring, fractions = ring.change_ring(small), []
    for pair in pairs:
        top, bottom = (small_ring({e: preimage(c) for e, c in F.dict().items()}) for F in pair)
        field = small_ring.fraction_field()
        fraction = field._element_class(field, top, bottom, coerce=False, reduce=False)
        fractions.append(top if bottom.is_one() else fraction)

    def back(F: SagePolynomial) -> Expression:
        larger = F.base_ring()
        if larger is small:
            terms = [(e, constants.symbolic(inclusion(c))) for e, c in F.dict().items()]
        else:  # an absolute factor
            image = constants.embedding(inclusion(small.gen()))
            into = next(f for f in larger.embeddings(QQbar) if f(larger(small.gen())) == image)
            terms = [(e, SR(into(c).radical_expression())) for e, c in F.dict().items()]
        return SR(balanced_sum([c * prod(map(_power, atoms.variables, e)) for e, c in terms]))

    return fractions, back


def _power(atom: Atom, k: int) -> Expression:
    exponent = QQ((k, atom.index))
    return atom.expression ** (ZZ(exponent) if exponent.denominator() == 1 else exponent)


def _evaluated(F: Expression, atoms: Atoms, images: dict, ring: Ring) -> tuple:
    """Return a numerator and a denominator. Sage's fractions would take gcds through Singular."""
    if rational(F) is not None:
        return ring(rational(F)), ring.one()
    if not is_arithmetic(F):
        atom, exponent = atoms.power(F)
        return _raised(images[atom], ring.one(), ZZ(exponent * atom.index))
    if F.operator() is operator.pow:
        base, exponent = F.operands()
        top, bottom = _evaluated(base, atoms, images, ring)
        return _raised(top, bottom, ZZ(rational(exponent)))
    operands = [_evaluated(operand, atoms, images, ring) for operand in F.operands()]
    if F.operator() is mul_vararg:
        return tuple(map(prod, zip(*operands)))
    whole = balanced_sum([top for top, bottom in operands if bottom.is_one()], ring.zero())
    return reduce(_sum, (pair for pair in operands if not pair[1].is_one()), (whole, ring.one()))


def _raised(top: SagePolynomial, bottom: SagePolynomial, k: Number) -> tuple:
    return (top**k, bottom**k) if k >= 0 else (bottom**-k, top**-k)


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
