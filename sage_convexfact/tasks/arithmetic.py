"""Quotients and resultants of Sage polynomials, by our own arithmetic."""

from __future__ import annotations

from operator import sub

from ..arithmetic.sparse.products import times
from ..conversion.converters import converter_for
from ..reductions.other_fields.trials import tried_quotient
from ..sage_types import SagePolynomial
from .resultant import resultant


def divided(F: SagePolynomial, G: SagePolynomial) -> SagePolynomial | None:
    """Return ``F/G`` for two non-zero polynomials, if that lies in their ring."""
    converter = converter_for(F.parent())
    A, B = converter.read([F, G])
    scale = None
    if converter.parameters:  # by Gauss's lemma, this makes up for the content of G
        scale = converter.leading(B)
        A = times(A, scale)
    shift = list(map(sub, A.lowest, B.lowest))
    Q = tried_quotient(A, B) if min(shift, default=0) >= 0 else None
    if Q is None:
        return None
    if converter.coefficients.is_integers and any(c.denominator != 1 for c in Q.coefficients):
        return None
    return converter.write(Q.times_monomial(shift), scale)


def divided_with_remainder(F: SagePolynomial, G: SagePolynomial) -> tuple:
    """Divide over a field, under a global order, until the leading term of ``G`` divides no term."""
    ring, top = F.parent(), G.lt()
    quotient, remainder, rest = [], [], F
    while rest:
        if ring.monomial_divides(top, rest.lm()):
            quotient.append(ring.monomial_quotient(rest.lt(), top, coeff=True))
            rest -= quotient[-1] * G
        else:
            remainder.append(rest.lt())
            rest -= remainder[-1]
    return ring.sum(quotient), ring.sum(remainder)


def resultant_of(F: SagePolynomial, G: SagePolynomial, variable: int) -> SagePolynomial:
    """Return the resultant of non-zero polynomials of a ring that has arrays."""
    converter = converter_for(F.parent())
    A, B = converter.read([F, G])
    R = resultant(A, B, variable)
    return converter.write(R) if len(R) else F.parent().zero()
