"""Products, exact quotients and resultants of Sage polynomials, by our own arithmetic."""

from __future__ import annotations

from math import prod
from operator import sub

import numpy as np

from ..arithmetic.backends.generic import Generic
from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.sparse.products import quotient, times
from ..conversion.converters import converter_for
from ..conversion.polynomials import Converter
from ..sage_types import SagePolynomial
from .resultant import plane_resultant

# To build a term costs as much as this many of Sage's products of terms.
_BUILDING = 4
_SAMPLES = 16
# With fewer terms than this part of the box, to interpolate would be to fill it for nothing.
_THIN = 50
# In three variables or more, the resultant must fit a box of this size.
_SMALL_BOX = 5000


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
    Q = quotient(A, B) if min(shift, default=0) >= 0 else None
    if Q is None:
        return None
    if converter.coefficients.is_integers and any(c.denominator != 1 for c in Q.coefficients):
        return None
    return converter.write(Q.times_monomial(shift), scale)


def dense_resultant(F: SagePolynomial, G: SagePolynomial, variable: int) -> SagePolynomial | None:
    """Return the resultant of non-zero polynomials, if interpolation suits them."""
    converter = converter_for(F.parent())
    if not _has_arrays(converter) or converter.variables != F.parent().ngens():
        return None
    A, B = converter.read([F, G])
    others = [k for k in range(A.variables) if k != variable]
    a, b = (P.exponents.max(axis=1).tolist() for P in (A, B))
    # Kronecker's substitution puts the other variables in one.
    radices = [a[k] * b[variable] + b[k] * a[variable] + 1 for k in others] or [1]
    if prod(radices) > min(max(*radices, _SMALL_BOX), 2**31):
        return None
    if A.cells + B.cells > _THIN * (len(A) + len(B)):
        return None
    forms = np.zeros((2, A.variables), np.int64)
    forms[0, others], forms[1, variable] = np.cumprod([1, *radices])[: len(others)], 1
    f = plane_resultant(A.moved(forms @ A.exponents), B.moved(forms @ B.exponents))
    if not f:
        return F.parent().zero()
    R = Sparse.of_univariate(A.backend, f, 1)
    digits = R.exponents // forms[0, others, None] % np.array(radices[: len(others)], int)[:, None]
    return converter.write(R.moved(digits).spread(others, A.variables))
