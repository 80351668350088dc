"""The irreducible factors of a Laurent polynomial in any number of variables, each up to a term."""

from __future__ import annotations

from functools import partial
from random import Random

import numpy as np

from ...arithmetic.backends.rational import Rationals
from ...arithmetic.sparse.certificate import certify
from ...arithmetic.sparse.polynomial import Sparse, SparseFactors, merged
from ...arithmetic.words import has_kernel
from ...job import record, stage
from .. import costs
from ..exponent_lattice import ExponentLattice
from ..few_terms.irreducibility import shadow
from ..few_terms.peeling import split_by_peeling
from ..interpolation.content import likely_contents, split_content
from ..other_fields.one_prime import factor_modulo_a_prime
from ..plane.edges import cheapest_orientation
from ..plane.factorization import curve_factors, is_indecomposable
from ..plane.small_curves import guess_small_curve
from .fibres import factor_by_fibres
from .sections import factor_by_sections
from .substitution import factor_by_substitution

# The shadow of an indecomposable polytope may be a sum by chance.
_SHADOWS = 3
# Contents are sought in so many variables, before any section is taken.
_CONTENTS = 2


def certified_factors(F: Sparse) -> SparseFactors:
    """Return the irreducible factors and their multiplicities, once their product is checked."""
    with stage("reduction"):
        factors = irreducible_factors(F)
    certify(F, factors)
    return factors


def irreducible_factors(F: Sparse) -> SparseFactors:
    """Return the irreducible factors and their multiplicities."""
    factors = _with_repeats(F)
    return merged(factors) if F.variables > 2 and len(factors) > 1 else factors


def _with_repeats(F: Sparse) -> SparseFactors:
    """In three variables or more, a factor may be listed several times."""
    if len(F) == 1:
        return []
    lattice = ExponentLattice(F.primitive() if F.variables > 2 else F)
    factors = _in_space(lattice.image) if lattice.image.variables > 2 else _in_plane(lattice.image)
    if len(factors) == 1 and factors[0][1] == 1:
        return [(F, 1)]
    return [(lattice.back(G), power) for G, power in factors]


def _in_plane(F: Sparse) -> SparseFactors:
    is_small = costs.is_small_curve(F)
    if is_small and costs.edges_may_be_faster(F):
        is_small = cheapest_orientation(F.terms) is None
    if not is_small:
        return curve_factors(F, is_small=False)
    if not isinstance(F.backend.base, Rationals):
        return curve_factors(F, is_small=True)
    factors = factor_modulo_a_prime(F, guess_small_curve)
    if factors is not None:
        return factors
    # The engine pays far more for each prime, and for each place of one.
    return factor_by_fibres(F) if costs.needs_many_images(F) else curve_factors(F, is_small=False)


def _in_space(F: Sparse) -> SparseFactors:
    root = F.pth_root()
    if root is not None:
        return _further([(root, F.backend.characteristic)])
    is_rational = isinstance(F.backend.base, Rationals)
    # Exact arithmetic on short numbers is slower than on words, and on long ones it saves primes.
    prime_is_first = is_rational and has_kernel() and not costs.needs_many_images(F)
    factors = factor_modulo_a_prime(F, _in_space) if prime_is_first else None
    if factors is not None:
        return factors
    parts = _split_by_content(F, likely_contents(F)[:_CONTENTS])
    if parts is None:  # where even a section is large, the terms may be few enough to tell
        parts = _by_few_terms(F, costs.section_cost(F))
    if parts is None:
        parts = _split_by_deflating(F)
    if parts is not None:
        return parts if parts == [(F, 1)] else _further(parts)
    if is_rational:
        if has_kernel() and not prime_is_first:
            factors = factor_modulo_a_prime(F, _in_space)
        if factors is None:
            factors = _without_interpolation(F, F.total_degree)
        return factor_by_fibres(F) if factors is None else factors
    if costs.substitution_cost(F) < costs.section_cost(F):
        factors = _without_interpolation(F, F.total_degree)
    if factors is not None:
        return factors
    return factor_by_sections(F, irreducible_factors, partial(_without_interpolation, F))


def _without_interpolation(F: Sparse, degree: int) -> SparseFactors | None:
    """Factor by a route that is cheaper than to lift a fibre of this degree, if one is."""
    cost = costs.interpolation_cost(F, degree)
    if costs.substitution_cost(F) < cost:
        # The image of a factor without the variable that stays would fall apart.
        parts = _split_by_content(F, [int(np.argsort(F.degrees, kind="stable")[-1])])
        return factor_by_substitution(F) if parts is None else _further(parts)
    parts = _by_few_terms(F, cost) if cost > 2 * costs.section_cost(F) else None
    return parts if parts is None or parts == [(F, 1)] else _further(parts)


def _split_by_content(F: Sparse, variables: list[int]) -> SparseFactors | None:
    for variable in variables:
        halves = split_content(F, variable)
        if halves is not None:
            record("content", terms=len(halves[0]))
            return [(G, 1) for G in halves]
    return None


def _by_few_terms(F: Sparse, other_cost: float) -> SparseFactors | None:
    """Return proper factors, or ``F`` alone if it is irreducible, for a part of another cost."""
    effort = costs.few_terms_effort(len(F), costs.room(F), other_cost)
    if not effort:
        return None
    with stage("few terms"):
        rng = Random(0)
        if _has_irreducible_shadow(F, rng, min(effort // 8, costs.QUICK_EFFORT)):
            return [(F, 1)]
        parts = split_by_peeling(F, effort)
        if parts is not None:
            record("few terms", terms=tuple(len(G) for G, _ in parts))
            return parts
        if any(_has_irreducible_shadow(F, rng, effort // 8) for _ in range(_SHADOWS)):
            return [(F, 1)]
    return None


def _has_irreducible_shadow(F: Sparse, rng: Random, effort: int) -> bool:
    image = shadow(F, rng)
    return image is not None and is_indecomposable(image, effort)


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
    return [(G, k * power) for part, k in parts for G, power in _with_repeats(part)]
