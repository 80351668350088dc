"""
Greatest common divisors, up to a term: the gcd of two fibres, lifted.

In upright coordinates the gcd keeps its degree in every fibre. So a common divisor is the greatest
if it has the degree of the gcd of two fibres, and coprime fibres prove that there is none.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..job import record
from ..sparse.polynomial import Sparse
from ..sparse.products import quotient
from .lifting import Attempt, attempts, lifted_parts, promising_attempts
from .upright import Upright

#: The gcd, and the two cofactors.
Triple = tuple[Sparse, Sparse, Sparse]


def gcd_with_cofactors(F: Sparse, G: Sparse) -> Triple:
    """Return ``D``, ``F/D`` and ``G/D``, for ``F`` and ``G`` lowered. Both divisions are exact."""
    F, G = F.lowered(), G.lowered()
    coprime = Sparse.one(F.backend, F.variables), F, G
    if not any(a and b for a, b in zip(F.degrees, G.degrees)):
        return coprime
    upright = Upright([F, G])
    A, B = upright.forward(F), upright.forward(G)
    fibres = {}

    def common(attempt: Attempt) -> Any:
        u, v = (attempt.extension.up(P).fibre(attempt.point).monic() for P in (A, B))
        fibres[attempt.number] = u, v
        return u.gcd(v).monic()

    for attempt, d in promising_attempts(F.backend, A.variables, common):
        if d.degree() == 0:
            return coprime
        record("gcd", attempt=attempt.number + 1, degree=int(d.degree()))
        larger = attempt.extension
        lifted = _lifted(larger.up(A), larger.up(B), (*fibres[attempt.number], d), attempt)
        if not lifted or not (D := larger.down(lifted.canonical())):
            continue
        if (first := quotient(A, D)) and (second := quotient(B, D)):
            return upright.back(D), upright.back(first), upright.back(second)
    raise AssertionError("the supply of attempts is endless")


def _lifted(F: Sparse, G: Sparse, fibres: tuple, attempt: Attempt) -> Sparse | None:
    """Lift the gcd of the fibres in a polynomial whose cofactor is coprime to it."""
    u, v, d = fibres
    for P, f in ((F, u), (G, v)):
        if f == d:
            return P
    if F.variables == 1:
        return Sparse.of_univariate(F.backend, d, 1)
    choices = sorted([(F, u), (G, v)], key=lambda choice: choice[0].cells)
    if suitable := [(P, f) for P, f in choices if d.gcd(f // d).degree() == 0]:
        P, f = suitable[0]
    else:
        # A random combination has one. Only one of the two reaches its top, so it stays upright.
        rise = [max(G.degrees[0] - F.degrees[0] + 1, 0)] + [0] * (F.variables - 1)
        scalar = F.backend.random_unit(attempt.rng, 4 << attempt.number)
        P = F.times_monomial(rise) + G.scaled(scalar)
        if any(P.lowest):
            return None
        f = P.fibre(attempt.point).monic()
    factors = lifted_parts(P, attempt, [(d, 1), (f // d, 1)])
    return factors[0][0] if factors else None


def coprime_to(F: Sparse, others: list[Sparse]) -> list[bool]:
    """For each of many polynomials, say whether one fibre proves it coprime to ``F``."""
    if len(F) == 1:
        return [True] * len(others)
    backend, upright = F.backend, Upright([F])
    all_terms = [F, *others]
    joined = Sparse.joined(all_terms)
    attempt = next(attempts(backend, F.variables + 1, first_size=200))
    values = attempt.extension.up(joined).dilated(attempt.point[1:])
    line = values.moved(upright.heights(joined)[None])
    f, *fibres = (G.fibre([1]) for G in line.split(list(map(len, all_terms))))
    return [f.gcd(g).degree() == 0 for g in fibres]


def is_likely_multiple(F: Sparse, G: Sparse) -> bool:
    """Whether ``G`` divides ``F`` on one fibre: a failed division can take far longer."""
    variable = int(np.argmax(G.degrees))
    attempt = next(attempts(F.backend, F.variables + 1, first_size=0))
    f, g = (attempt.extension.up(P).fibre(attempt.point[1:], variable) for P in (F, G))
    return not f or bool(g) and not f % g
