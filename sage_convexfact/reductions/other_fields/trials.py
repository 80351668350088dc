"""
Look at one point before a long product or quotient: a wrong guess then costs next to nothing.

What is true of polynomials is true of their images. So a trial only ever refutes, and exact
arithmetic has the last word.
"""

from __future__ import annotations

from math import prod

import numpy as np

from ...arithmetic.backends.generic import Generic
from ...arithmetic.backends.rational import Rationals
from ...arithmetic.sparse.certificate import multiply_to
from ...arithmetic.sparse.polynomial import Sparse, SparseFactors, product_degrees
from ...arithmetic.sparse.products import quotient, room, term_products
from ...arithmetic.sparse.remainders import remainder
from ...sage_types import Scalar
from .attempts import attempts
from .places import short_images

# Below so many products of terms, even an attempt that fails is quicker than a trial.
_QUICK = 30_000
# A remainder modulo a longer fibre would be no short cut.
_LONGEST_FIBRE = 10**5
# A guess comes from primes of other lengths, modulo which it is right.
_TRIAL_BITS = 30


def tried_quotient(F: Sparse, G: Sparse) -> Sparse | None:
    """Return ``F/G`` up to a monomial, if ``G`` divides ``F``, which is not known to be likely."""
    degrees = [a - b for a, b in zip(F.degrees, G.degrees)]
    if min(degrees, default=0) < 0 or F.total_degree < G.total_degree:
        return None
    is_long = len(G) > 1 and room(degrees, F.total_degree - G.total_degree) * len(G) > _QUICK
    return None if is_long and not _may_divide(G, F) else quotient(F, G)


def tried_product(F: Sparse, factors: SparseFactors) -> bool:
    """Whether ``F`` is a term times the product of some guesses."""
    if factors and product_degrees(factors) != F.degrees:
        return False
    is_long = term_products(factors, F.cells) > _QUICK
    return not (is_long and _differ_at_a_point(F, factors)) and multiply_to(F, factors)


def _at_a_point(polynomials: list[Sparse]) -> tuple[list[Sparse], list]:
    """Return multiples of the images in a finite field that is not small, and a point there."""
    if isinstance(polynomials[0].backend.base, Rationals):
        polynomials = short_images([F.primitive() for F in polynomials], _TRIAL_BITS)
    attempt = next(attempts(polynomials[0].backend, polynomials[0].variables + 1, first_size=200))
    return list(map(attempt.extension.up, polynomials)), attempt.point[1:]


def _may_divide(G: Sparse, F: Sparse) -> bool:
    degree, variable = min((d, k) for k, d in enumerate(G.degrees) if d)
    if degree > _LONGEST_FIBRE or isinstance(F.backend, Generic):
        return True
    (F, G), point = _at_a_point([F, G])
    g = G.fibre(point, variable)
    return not g or not remainder(F, point, variable, g)


def _differ_at_a_point(F: Sparse, factors: SparseFactors) -> bool:
    if isinstance(F.backend, Generic):
        return False
    (F, *images), point = _at_a_point([F, *(G for G, _ in factors)])

    def value(G: Sparse) -> Scalar:
        (total,) = G.backend.to_sage(G.summed(point, np.zeros(len(G), np.int64), 1))
        return total / G.value(G.leading_term)

    return bool(value(F) != prod(value(G) ** k for G, (_, k) in zip(images, factors)))
