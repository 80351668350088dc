"""The irreducible factors of a Laurent polynomial in any number of variables, each up to a term."""

from __future__ import annotations

from random import Random

import numpy as np

from ..few_terms.irreducibility import is_irreducible_by_polygon, shadow
from ..few_terms.peeling import split_by_peeling
from ..job import record, stage
from ..reduction import routes
from ..reduction.factorization import plane_factors
from ..sparse.certificate import certify
from ..sparse.polynomial import Sparse, SparseFactors, merged
from .chart import Chart
from .sections import factor_by_sections
from .substitution import factor_by_substitution, split_content

# The shadow of an indecomposable polytope may be a sum by chance.
_SHADOWS = 3


def certified_factors(F: Sparse) -> SparseFactors:
    """Return the irreducible factors and their multiplicities, once their product is checked."""
    with stage("reduction"):
        factors = irreducible_factors(F)
    certify(F, factors)
    return factors


def irreducible_factors(F: Sparse) -> SparseFactors:
    """Return the irreducible factors and their multiplicities."""
    if len(F) == 1:
        return []
    chart = Chart(F)
    if chart.image.variables > 2:
        factors = _in_space(chart.image)
    else:
        factors = [(Sparse.of_terms(G), power) for G, power in plane_factors(chart.image.terms)]
    if len(factors) == 1 and factors[0][1] == 1:
        return [(F, 1)]
    return [(chart.back(G), power) for G, power in factors]


def _in_space(F: Sparse) -> SparseFactors:
    if root := F.pth_root():
        return _further([(root, F.backend.characteristic)])
    is_dense = routes.prefers_substitution(F)
    if is_dense and (parts := split_content(F)):
        return _further(parts)
    cost = min(routes.substitution_cost(F), routes.sections_cost(F))
    if effort := routes.few_terms_effort(len(F), routes.room(F), cost):
        with stage("few terms"):
            parts = split_by_peeling(F, effort)
            images = filter(None, map(shadow, [F] * _SHADOWS, [Random(0)] * _SHADOWS))
            if not parts and any(is_irreducible_by_polygon(G, effort // 8) for G in images):
                record("indecomposable polygon")
                return [(F, 1)]
        if parts:
            record("few terms", terms=tuple(len(G) for G, _ in parts))
            return _further(parts)
    if parts := _split_by_deflating(F):
        return _further(parts)
    return is_dense and factor_by_substitution(F) or factor_by_sections(F)


def _split_by_deflating(F: Sparse) -> SparseFactors:
    """Return proper factors of ``P(x^a, y^b, ...)``, if the far smaller ``P`` has some."""
    steps = np.gcd.reduce(F.exponents, axis=1)[:, None]
    if steps.max() == 1:
        return []
    factors = irreducible_factors(F.moved(F.exponents // steps))
    if [power for _, power in factors] == [1]:
        return []
    return [(G.moved(G.exponents * steps), power) for G, power in factors]


def _further(parts: SparseFactors) -> SparseFactors:
    return merged([(G, k * power) for part, k in parts for G, power in irreducible_factors(part)])
