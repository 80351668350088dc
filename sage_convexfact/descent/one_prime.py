"""
Characteristic 0 by one prime, which settles irreducible input, and factors with short coefficients.

An image that keeps every term has at least as many factors as the polynomial. So if they come back
as factors, they are the irreducible ones.
"""

from __future__ import annotations

from collections.abc import Callable

from ..arithmetic.backends.rational import Rationals, content_and_primitive
from ..arithmetic.integers import height
from ..sparse.certificate import multiply_to
from ..sparse.polynomial import Sparse, SparseFactors
from .places import simple_places
from .reconstruction import Remainders

# A short prime is the faster to factor over, and a long one brings more back.
_SHORT, _LONG = 31, 58


def factor_modulo_a_prime(
    F: Sparse, factor: Callable[[Sparse], SparseFactors | None]
) -> SparseFactors | None:
    """Return the irreducible factors over QQ or a number field, if one prime is enough."""
    integral = F.with_coefficients(F.backend, content_and_primitive(F.coefficients)[1])
    can_rebuild = isinstance(F.backend, Rationals)
    bits = height(integral.coefficients).bit_length() if can_rebuild else 0
    size = _LONG if _SHORT - 14 < bits < 2 * _LONG else _SHORT
    image = next(
        filter(None, (place.reduce_sparse(integral) for place in simple_places(F.backend, size)))
    )
    found = factor(image)
    if found is not None and len(found) == 1 and found[0][1] == 1:
        return [(F, 1)]
    if found is None or not can_rebuild:
        return None
    leading, factors = integral.coefficients[F.leading_term], []
    for G, power in found:
        remainders, backend = Remainders(leading), G.backend
        top = G.coefficients[G.leading_term : G.leading_term + 1]
        remainders.add(
            backend.multiply(G.coefficients, backend.inverse(top)), backend.characteristic
        )
        numerators = remainders.numerators()
        if numerators is None or not numerators.all():
            return None
        factors.append(
            (G.with_coefficients(F.backend, content_and_primitive(numerators)[1]), power)
        )
    return factors if multiply_to(F, factors) else None
