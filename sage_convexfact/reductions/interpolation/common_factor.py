"""
Greatest common divisors, up to a term: the gcd of two fibres, lifted.

In monic coordinates the gcd keeps its degree in every fibre. So a common divisor is the greatest
if it has the degree of the gcd of two fibres, and coprime fibres prove that there is none.
"""

from __future__ import annotations

from ...arithmetic.backends.rational import Rationals
from ...arithmetic.sparse.polynomial import Sparse
from ...job import record
from ...sage_types import Univariate
from ..other_fields.attempts import Attempt, promising_attempts
from ..other_fields.one_prime import first_images, rebuilt_divisor
from ..other_fields.trials import tried_quotient
from .monic_coordinates import MonicCoordinates
from .parts import lifted_parts

#: The gcd, and the two cofactors.
Triple = tuple[Sparse, Sparse, Sparse]


def gcd_with_cofactors(F: Sparse, G: Sparse) -> Triple:
    """Return ``D``, ``F/D`` and ``G/D``, for ``F`` and ``G`` lowered. Both divisions are exact."""
    F, G = F.lowered(), G.lowered()
    coprime = Sparse.one(F.backend, F.variables), F, G
    if not any(a and b for a, b in zip(F.degrees, G.degrees)):
        return coprime
    if isinstance(F.backend.base, Rationals):
        found = _modulo_a_prime(F, G)
        if found is not None:
            return found
    coordinates = MonicCoordinates([F, G])
    A, B = (coordinates.forward(P.primitive()) for P in (F, G))
    fibres = {}

    def common(attempt: Attempt) -> Univariate:
        u, v = (attempt.extension.up(P).fibre(attempt.point).monic() for P in (A, B))
        fibres[attempt.number] = u, v
        return attempt.extension.large.gcd(u, v).monic()

    for attempt, d in promising_attempts(F.backend, A.variables, common):
        if d.degree() == 0:
            return coprime
        record("gcd", attempt=attempt.number + 1, degree=int(d.degree()))
        larger = attempt.extension
        lifted = _lifted(larger.up(A), larger.up(B), (*fibres[attempt.number], d), attempt)
        lower = None if lifted is None else larger.all_down([(lifted, 1)])
        if lower is None:
            continue
        found = _with_cofactors(coordinates.back(lower[0][0].primitive()), F, G)
        if found is not None:
            return found
    raise AssertionError("the supply of attempts is endless")


def _with_cofactors(D: Sparse, F: Sparse, G: Sparse) -> Triple | None:
    first = tried_quotient(F, D)
    second = None if first is None else tried_quotient(G, D)
    return None if first is None or second is None else (D, first, second)


def _modulo_a_prime(F: Sparse, G: Sparse) -> Triple | None:
    """The gcd of images that keep every term has the degrees of the gcd, or more."""
    A, B = sorted((F.primitive(), G.primitive()), key=len)
    image = gcd_with_cofactors(*first_images([A, B]))[0]
    if len(image) == 1:
        return Sparse.one(F.backend, F.variables), F, G
    whole = [P for P in (A, B) if P.degrees == image.degrees]
    D = whole[0] if whole else rebuilt_divisor(image, A)
    return None if D is None else _with_cofactors(D, F, G)


def _lifted(F: Sparse, G: Sparse, fibres: tuple, attempt: Attempt) -> Sparse | None:
    """Lift the gcd of the fibres in a polynomial whose cofactor is coprime to it."""
    u, v, d = fibres
    for P, f in ((F, u), (G, v)):
        if f == d:
            return P
    if F.variables == 1:
        return Sparse.of_univariate(F.backend, d, 1)
    choices = sorted([(F, u), (G, v)], key=lambda choice: choice[0].cells)
    if suitable := [(P, f) for P, f in choices if F.backend.gcd(d, f // d).degree() == 0]:
        P, f = suitable[0]
    else:
        # A random combination has one. Only one of the two reaches its top, so it stays monic.
        rise = [max(G.degrees[0] - F.degrees[0] + 1, 0)] + [0] * (F.variables - 1)
        scalar = F.backend.random_unit(attempt.rng, 4 << attempt.number)
        P = F.times_monomial(rise) + G.scaled(scalar)
        if any(P.lowest):
            return None
        f = P.fibre(attempt.point).monic()
    factors = lifted_parts(P, attempt, [(d, 1), (f // d, 1)])
    return factors[0][0] if factors else None
