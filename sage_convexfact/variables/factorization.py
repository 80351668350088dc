"""The irreducible factors of a Laurent polynomial in any number of variables, each up to a term."""

from __future__ import annotations

from random import Random

import numpy as np

from ..few_terms.irreducibility import is_irreducible_by_polygon, shadow
from ..few_terms.peeling import split_by_peeling
from ..job import record, stage
from ..lifting.chart import Chart
from ..lifting.content import split_content
from ..reduction import routes
from ..reduction.factorization import plane_factors
from ..sparse.certificate import certify
from ..sparse.polynomial import Sparse, SparseFactors, merged
from .sections import factor_by_sections
from .substitution import factor_by_substitution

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
    root = F.pth_root()
    if root is not None:
        return _further([(root, F.backend.characteristic)])
    is_dense = routes.prefers_substitution(F)
    if is_dense:  # the image of a factor without the variable that stays would fall apart
        halves = split_content(F, int(np.argsort(F.degrees, kind="stable")[-1]))
        if halves is not None:
            record("content", terms=len(halves[0]))
            return _further([(G, 1) for G in halves])
    cost = min(routes.substitution_cost(F), routes.sections_cost(F))
    effort = routes.few_terms_effort(len(F), routes.room(F), cost)
    if effort:
        with stage("few terms"):
            parts = split_by_peeling(F, effort)
            images = filter(None, map(shadow, [F] * _SHADOWS, [Random(0)] * _SHADOWS))
            if parts is None and any(is_irreducible_by_polygon(G, effort // 8) for G in images):
                record("indecomposable polygon")
                return [(F, 1)]
        if parts is not None:
            record("few terms", terms=tuple(len(G) for G, _ in parts))
            return _further(parts)
    parts = _split_by_deflating(F)
    if parts is not None:
        return _further(parts)
    factors = factor_by_substitution(F) if is_dense else None
    return factor_by_sections(F) if factors is None else factors


def _split_by_deflating(F: Sparse) -> SparseFactors | None:
    """Return proper factors of ``P(x^a, y^b, ...)``, if the far smaller ``P`` has some."""
    steps = np.gcd.reduce(F.exponents, axis=1)[:, None]
    if steps.max() == 1:
        return None
    factors = irreducible_factors(F.moved(F.exponents // steps))
    if [power for _, power in factors] == [1]:
        return None
    return [(G.moved(G.exponents * steps), power) for G, power in factors]


def _further(parts: SparseFactors) -> SparseFactors:
    return merged([(G, k * power) for part, k in parts for G, power in irreducible_factors(part)])
