"""
Square-free decomposition, up to terms: that of a fibre, lifted.

In upright coordinates a repeated factor repeats in every fibre, so one separable fibre proves that
there is none. In characteristic ``p``, what a fibre cannot tell apart is a polynomial in ``y^p``.
It is a p-th power, or else it is taken up again with another ``y``.
"""

from __future__ import annotations

from collections import defaultdict
from functools import reduce

import numpy as np

from ..arithmetic.frobenius import p_part
from ..job import record
from ..reduction.repeated import multiplicity_classes
from ..sparse.polynomial import Sparse, SparseFactors
from ..sparse.products import times
from .gcd import gcd_with_cofactors
from .lifting import attempts, lifted_parts
from .shortcuts import cheap_factors
from .upright import Upright


def squarefree_parts(F: Sparse) -> SparseFactors:
    """Return coprime square-free polynomials, and their multiplicities. These may repeat."""
    if len(F) == 1:
        return []
    if root := F.pth_root():
        return [(G, F.backend.characteristic * power) for G, power in squarefree_parts(root)]
    if factors := cheap_factors(F):
        return factors
    upright = Upright([F], separable=True)
    U = upright.forward(F)
    for attempt in attempts(F.backend, U.variables, first_size=0):
        V = attempt.extension.up(U)
        classes = multiplicity_classes(V.fibre(attempt.point))
        is_separable = [bool(f.derivative()) for f, _ in classes]
        if [power for _, power in classes] == [1]:
            if is_separable[0]:
                return [(F, 1)]
            continue
        record("repeated factors", multiplicities=[power for _, power in classes])
        if V.variables == 1:
            lifted = [(Sparse.of_univariate(V.backend, f, 1), power) for f, power in classes]
        else:
            lifted = lifted_parts(V, attempt, classes) or []
        parts = [(H, k) for G, k in lifted if (H := attempt.extension.down(G.canonical()))]
        if len(parts) == len(classes):
            found = [(upright.back(G), power) for G, power in parts]
            return found if is_separable[-1] else found[:-1] + squarefree_parts(found[-1][0])
    raise AssertionError("the supply of attempts is endless")


def by_multiplicity(factors: SparseFactors) -> SparseFactors:
    """Multiply the factors of each multiplicity, and sort by it."""
    classes = defaultdict(list)
    for G, power in factors:
        classes[power].append(G)
    return [(reduce(times, classes[power]), power) for power in sorted(classes)]


def by_inflation(F: Sparse) -> SparseFactors:
    """
    Split a square-free ``F`` in separable polynomials in powers of its last variable.

    Each comes with that power. Factors that lack the variable are left out.
    """
    p, F = F.backend.characteristic, F.lowered()
    if not F.degrees[-1] or not p:
        return [(F, 1)] * bool(F.degrees[-1])
    inflation = p_part(int(np.gcd.reduce(F.exponents[-1])), p)
    derived = F.backend.times_integers(F.coefficients, F.exponents[-1] // inflation)
    derivative = F.with_coefficients(F.backend, derived).select(F.backend.nonzero(derived))
    rest, separable, _ = gcd_with_cofactors(F, derivative)
    return [(separable, inflation), *by_inflation(rest)]
