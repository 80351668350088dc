"""
Gcds and square-free parts of polynomials with few terms and high degree.

A lifting costs as much as the area, and a fibre as much as the degree. So there it is cheaper to
factor, if small arrays will do, or else to peel off what factors will come.
"""

from __future__ import annotations

from contextlib import suppress

from ..errors import SizeLimitError
from ..few_terms.peeling import split_by_peeling
from ..job import limited_to
from ..reduction import routes
from ..sparse.polynomial import Sparse, SparseFactors, merged
from ..sparse.products import product, quotient
from .chart import Chart
from .factorization import certified_factors
from .gcd import Triple, gcd_with_cofactors


def cheap_factors(F: Sparse) -> tuple[SparseFactors, bool]:
    """Return factors that cost little, if any do, and whether they are proved irreducible."""
    if not (size := routes.size_for_few_terms(F)):
        return [], False
    with suppress(SizeLimitError), limited_to(size):
        return certified_factors(F), True
    return merged(_peeled(F)), False


def _peeled(F: Sparse) -> SparseFactors:
    parts = split_by_peeling(F, routes.few_terms_effort(len(F), routes.room(F), float("inf")))
    return [(G, k * power) for part, k in parts for G, power in _peeled(part)] or [(F, 1)]


def cheapest_gcd(F: Sparse, G: Sparse) -> Triple:
    """Do the work of ``gcd_with_cofactors``, in as few variables as will do."""
    both = Sparse.joined([P.moved(P.exponents - P.exponents[:, :1]) for P in (F, G)])
    chart = Chart(both, least=1)
    D, first, second = _by_comparing_factors(*chart.image.split([len(F), len(G)]))
    return chart.back(D).lowered(), chart.back(first).lowered(), chart.back(second).lowered()


def _by_comparing_factors(F: Sparse, G: Sparse) -> Triple:
    ours, is_proved = cheap_factors(F)
    theirs, is_proved_too = cheap_factors(G) if ours else ([], False)
    if theirs:
        powers = {P.canonical().key(): power for P, power in theirs}
        common = [(P, min(power, powers.get(P.canonical().key(), 0))) for P, power in ours]
        D = product([(Sparse.one(F.backend, F.variables), 1), *((P, k) for P, k in common if k)])
        if (first := quotient(F, D)) and (second := quotient(G, D)):
            if is_proved and is_proved_too:
                return D, first, second
            rest, first, second = gcd_with_cofactors(first, second)
            return product([(D, 1), (rest, 1)]), first, second
    return gcd_with_cofactors(F, G)
