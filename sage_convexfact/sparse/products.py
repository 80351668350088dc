"""
Products and exact quotients of polynomials that no variable divides.

Each is done in an array or term by term, whichever is estimated to be cheaper.
"""

from __future__ import annotations

from functools import reduce
from math import isqrt, prod

from ..arithmetic import strip
from ..arithmetic.backends import Backend
from ..arithmetic.backends.rational import Rationals
from ..arithmetic.exact_division import ExactDivider
from ..arithmetic.integers import exact_quotient
from ..arithmetic.terms import Terms
from ..job import current_job, require_size
from . import packed
from .kronecker import Kronecker
from .packed import Packing, Remainder
from .polynomial import Sparse, SparseFactors

# A product of two terms in Python costs about as much as this many words of an array.
_WORDS_PER_TERM = 4
# And to set up the arrays costs as much as this many products of terms.
_TERMS_PER_CALL = 100


def suits_an_array(backend: Backend, cells: int, term_products: int) -> bool:
    """Whether an array of so many cells is cheaper than so many products of terms."""
    words = cells * backend.words
    affordable = words <= current_job().max_size
    weight = 1 if backend.characteristic else 3  # of integers that grow
    return affordable and weight * words < _WORDS_PER_TERM * (term_products - _TERMS_PER_CALL)


def term_products(factors: SparseFactors, most_terms: int) -> int:
    """Estimate the products of terms that go into the product, which has at most so many."""
    terms, cost = 1, 0
    for factor, power in factors:
        p = factor.backend.characteristic
        while p and power % p == 0:
            power //= p
        for _ in range(min(power, most_terms.bit_length())):
            cost += terms * len(factor)
            terms = min(terms * len(factor), most_terms)
    return cost


def product_degrees(factors: SparseFactors) -> list[int]:
    return list(map(sum, zip(*([power * d for d in G.degrees] for G, power in factors))))


def packed_product(factors: list[tuple[packed.Packed, int]], p: int) -> packed.Packed:
    return reduce(packed.times, (packed.power(G, k, p) for G, k in factors))


def strip_product(factors: SparseFactors, kronecker: Kronecker) -> strip.Strip:
    return strip.product([kronecker.image(G).rectangle().power(k) for G, k in factors])


def product(factors: SparseFactors) -> Sparse:
    """Return the product of one factor or more, up to a monomial."""
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0].lowered()
    if len(factors) > 2:  # the halves may have far fewer terms than any estimate
        half = len(factors) // 2
        factors = [(product(factors[:half]), 1), (product(factors[half:]), 1)]
    backend, degrees = factors[0][0].backend, product_degrees(factors)
    cells = prod(degree + 1 for degree in degrees)
    if degrees and suits_an_array(backend, cells, term_products(factors, cells)):
        kronecker = Kronecker(degrees)
        return kronecker.preimage(Terms.of_strip(strip_product(factors, kronecker)))
    packing = Packing(degrees)
    parts = [(packing.pack(G), power) for G, power in factors]
    return packing.unpack(backend, packed_product(parts, backend.characteristic))


def times(F: Sparse, G: Sparse) -> Sparse:
    """Return the product of two non-zero Laurent polynomials, monomial included."""
    return product([(F, 1), (G, 1)]).times_monomial([a + b for a, b in zip(F.lowest, G.lowest)])


def quotient(F: Sparse, G: Sparse) -> Sparse | None:
    """Return ``F/G`` up to a monomial, if ``G`` divides ``F``."""
    degrees = [a - b for a, b in zip(F.degrees, G.degrees)]
    if min(degrees, default=0) < 0:
        return None
    if len(G) == 1:
        return F.lowered().scaled(~G.value(0))
    room = prod(degree + 1 for degree in degrees)
    # A factor is denser than its product.
    term_by_term = min(len(F), isqrt(room**2 * len(F) // F.cells)) * len(G)
    if isinstance(F.backend, Rationals) and suits_an_array(F.backend, F.cells, term_by_term):
        Q = _integer_quotient(F, G)
    # In characteristic 0 the series of a divisor swells.
    elif F.backend.characteristic and suits_an_array(F.backend, 4 * F.cells, term_by_term):
        Q = _array_quotient(F, G)
    else:
        Q = _packed_quotient(F, G, room)
    return Q if Q is not None and Q.degrees == degrees and not any(Q.lowest) else None


def _array_quotient(F: Sparse, G: Sparse) -> Sparse | None:
    kronecker = Kronecker(F.degrees)
    dividend, divisor = (kronecker.image(P).rectangle() for P in (F, G))
    Q, remainder = ExactDivider(divisor, dividend).quo_rem(dividend)
    return kronecker.preimage(Terms.of_strip(Q)) if remainder.is_zero() else None


def _integer_quotient(F: Sparse, G: Sparse) -> Sparse | None:
    kronecker = Kronecker([*F.degrees, 0])
    found = exact_quotient(kronecker.integral(F), kronecker.integral(G))
    if found is None:
        return None
    positions, coefficients = found
    if positions[-1] >= F.cells:
        return None
    Q = kronecker.preimage(Terms(F.backend, positions, positions, coefficients))
    top, bottom = (P.value(int(kronecker.positions(P).argmax())) for P in (F, G))
    return Q.moved(Q.exponents[:-1]).scaled(top / bottom / Q.value(len(Q) - 1))


def _packed_quotient(F: Sparse, G: Sparse, most_terms: int) -> Sparse | None:
    packing = Packing(F.degrees)
    divisor, remainder = packing.pack(G), Remainder(packing.pack(F))
    top, last = max(divisor), min(remainder.terms) - min(divisor)
    inverse = ~divisor[top]
    Q: packed.Packed = {}
    while remainder.terms:
        key = remainder.top() - top
        if key < last or len(Q) == most_terms:
            return None
        Q[key] = remainder.terms[key + top] * inverse
        remainder.subtract(key, Q[key], divisor)
        if len(Q) % 4096 == 0:
            require_size(16 * (len(Q) + len(remainder.terms)))
    return packing.unpack(F.backend, Q)
