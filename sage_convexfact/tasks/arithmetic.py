"""Products, exact quotients and resultants of Sage polynomials, by our own arithmetic."""

from __future__ import annotations

from operator import sub

import numpy as np

from ..arithmetic.backends.generic import Generic
from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.sparse.products import times
from ..conversion.converters import converter_for
from ..conversion.polynomials import Converter
from ..reductions.other_fields.trials import tried_quotient
from ..sage_types import SagePolynomial
from .resultant import resultant

# To build a term costs as much as this many of Sage's products of terms.
_BUILDING = 4
_SAMPLES = 16


def _has_arrays(converter: Converter) -> bool:
    return not converter.parameters and not isinstance(converter.constants.backend, Generic)


def fast_product(F: SagePolynomial, G: SagePolynomial) -> SagePolynomial | None:
    """Return the product, if it has far fewer terms than there are products of terms."""
    converter = converter_for(F.parent())
    if not _has_arrays(converter):
        return None
    A, B = converter.read([F, G])
    return converter.write(times(A, B)) if _BUILDING * _share_of_sums(A, B) < 1 else None


def _share_of_sums(F: Sparse, G: Sparse) -> float:
    """Estimate the distinct sums of two exponents, as a share of the pairs."""
    rng = np.random.default_rng(0)
    weights = rng.integers(2**62, size=F.variables)
    first, second = weights @ F.exponents, np.sort(weights @ G.exponents)
    wanted = (rng.choice(first, _SAMPLES) + rng.choice(second, _SAMPLES))[:, None] - first
    ways = (second.take(second.searchsorted(wanted), mode="clip") == wanted).sum(axis=1)
    return float(np.mean(1 / ways))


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


def resultant_of(F: SagePolynomial, G: SagePolynomial, variable: int) -> SagePolynomial | None:
    """Return the resultant of polynomials that both have the variable, if they fit in arrays."""
    converter = converter_for(F.parent())
    if not _has_arrays(converter) or converter.variables != F.parent().ngens():
        return None
    A, B = converter.read([F, G])
    R = resultant(A, B, variable)
    return converter.write(R) if len(R) else F.parent().zero()
