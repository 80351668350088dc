"""
Gcds in one variable. Sage takes those of dense polynomials.

A polynomial with few terms and a far higher degree is first reduced modulo the other, by repeated
squaring. That needs no array of its length.
"""

from __future__ import annotations

from ...arithmetic.backends.rational import Rationals
from ...arithmetic.sparse.polynomial import Sparse
from ...arithmetic.univariate.factoring import monic_factors
from ...job import require_size
from ...sage_types import Univariate
from ..other_fields.places import simple_places

# To square costs this many times as much as a row of a division.
_SQUARING = 8


def univariate_gcd(F: Sparse, G: Sparse) -> Sparse:
    """Return the monic gcd of two lowered polynomials in one variable."""
    F, G = sorted((F, G), key=lambda P: -P.degrees[0])
    (high,), (low,), backend = F.degrees, G.degrees, F.backend
    g = G.fibre([1])
    if _SQUARING * len(F) * high.bit_length() * (low + 100) > high:
        d = backend.gcd(g, F.fibre([1]))
    else:
        g = _likely_divisor(F, g) if isinstance(backend.base, Rationals) else g
        d = backend.gcd(g, _remainder(F, g))
    return Sparse.of_univariate(backend, d.monic(), 1)


def _remainder(F: Sparse, g: Univariate) -> Univariate:
    z, total = g.parent().gen(), g.parent().zero()
    if g.degree() > 0:
        require_size(4 * int(g.degree()) * F.backend.words)
        for power, c in zip(F.exponents[0].tolist(), F.values()):
            total += c * _power(z, power, g)
    return total


def _power(f: Univariate, exponent: int, g: Univariate) -> Univariate:
    """Not every ring of Sage's takes a modulus in ``pow``."""
    if exponent < 2:
        return f**exponent % g
    return _power(f, exponent // 2, g) ** 2 * f ** (exponent % 2) % g


def _likely_divisor(F: Sparse, g: Univariate) -> Univariate:
    """Drop the factors that a prime shows to be coprime to ``F``: powers swell modulo those."""
    factors = monic_factors(g)
    for place in simple_places(F.backend, 58):
        image = place.reduce_sparse(F)
        try:
            reduced = [place.reduce(h) for h, _ in factors]
        except ZeroDivisionError:
            continue
        if image is not None:
            coprime = (pair for pair, h in zip(factors, reduced) if _remainder(image, h))
            for h, power in coprime:
                g //= h**power
            return g
    raise AssertionError("the supply of places is endless")
