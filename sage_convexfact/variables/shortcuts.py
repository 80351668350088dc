"""
Gcds and square-free parts of polynomials with few terms and high degree.

A fibre costs as much as the degree, so there it is cheaper to factor, if small arrays will do.
"""

from __future__ import annotations

from contextlib import suppress

from ..errors import SizeLimitError
from ..job import limited_to
from ..reduction import routes
from ..sparse.polynomial import Sparse, SparseFactors
from ..sparse.products import product, quotient
from .factorization import certified_factors
from .gcd import Triple, gcd_with_cofactors


def cheap_factors(F: Sparse) -> SparseFactors | None:
    """Return the irreducible factors, if they cost less than to lift one fibre."""
    if size := routes.size_for_few_terms(F):
        with suppress(SizeLimitError), limited_to(size):
            return certified_factors(F)
    return None


def cheapest_gcd(F: Sparse, G: Sparse) -> Triple:
    """Do the work of ``gcd_with_cofactors``, by comparing factors where that is cheaper."""
    if (ours := cheap_factors(F)) and (theirs := cheap_factors(G)):
        powers = {P.canonical().key(): power for P, power in theirs}
        common = [(P, min(power, powers.get(P.canonical().key(), 0))) for P, power in ours]
        D = product([(Sparse.one(F.backend, F.variables), 1), *((P, k) for P, k in common if k)])
        if (first := quotient(F, D)) and (second := quotient(G, D)):
            return D, first, second
    return gcd_with_cofactors(F, G)
