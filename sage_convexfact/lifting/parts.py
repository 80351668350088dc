"""Split an upright polynomial as one of its fibres splits, over any field."""

from __future__ import annotations

from itertools import islice

from ..arithmetic.backends.rational import Rationals
from ..arithmetic.frobenius import p_part
from ..descent.places import Place, primes
from ..descent.reconstruction import Remainders
from ..job import stage
from ..sparse.polynomial import Sparse, SparseFactors
from ..sparse.products import product, quotient
from .attempts import Attempt
from .interpolation import Parts, interpolated


def lifted_parts(F: Sparse, attempt: Attempt, parts: Parts) -> SparseFactors | None:
    """
    Return the factors of ``F`` that have these fibres, if they are found. Their product is ``F``.

    The parts are monic, and their powers multiply to the fibre at the attempt's point.
    """
    p = F.backend.characteristic
    if not _are_coprime([f for f, _ in parts]):
        return None
    # Lifting takes no p-th roots, so those wait for the end.
    wild = [p_part(power, p) for _, power in parts]
    tame = [(f**q, power // q) for (f, power), q in zip(parts, wild)]
    # The largest part is a quotient, which also proves the others right.
    last = max(range(len(tame)), key=lambda k: (tame[k][1] == 1, tame[k][0].degree()))
    wanted = tame[:last] + tame[last + 1 :] if tame[last][1] == 1 else tame
    factors: list[Sparse] = []
    rest: Sparse | None = F
    if wanted:
        with stage("interpolation"):
            guess = _modular if isinstance(F.backend.base, Rationals) else _direct
            factors = guess(F, attempt, wanted)
            found = [(G, k) for G, (_, k) in zip(factors, wanted)]
            # A wrong guess might be y times a true factor, and y is a unit for the division.
            is_whole = factors and not any(G.lowest[0] for G in factors)
            rest = quotient(F, product(found)) if is_whole else None
    if not rest:
        return None
    if len(wanted) < len(tame):
        factors.insert(last, rest)
    roots = list(map(_root, factors, wild))
    return [(G, power) for G, (_, power) in zip(roots, parts) if G] if all(roots) else None


def _are_coprime(polynomials: list) -> bool:
    total = polynomials[0]
    for f in polynomials[1:]:
        if total.gcd(f).degree():
            return False
        total *= f
    return True


def _root(F: Sparse, power_of_p: int) -> Sparse | None:
    if power_of_p == 1:
        return F.lowered()
    root = F.pth_root()
    return root and _root(root, power_of_p // F.backend.characteristic)


def _direct(F: Sparse, attempt: Attempt, parts: Parts) -> list[Sparse]:
    return interpolated(F, attempt.point, parts, attempt.rng) or []


def _modular(F: Sparse, attempt: Attempt, parts: Parts) -> list[Sparse]:
    """Interpolate modulo primes, until the rebuilt factors have the right fibres."""
    images: dict[tuple, list[Remainders]] = {}
    for prime in islice(primes(F.backend), attempt.number, None):
        by_place = [_at_place(F, place, attempt, parts) for place in prime.places]
        supports = {tuple(G.exponents.tobytes() for G in factors) for factors in by_place}
        if len(supports) > 1 or not by_place[0]:
            break
        known = images.setdefault(supports.pop(), [Remainders() for _ in parts])
        rebuilt = []
        for remainders, same, (f, _) in zip(known, zip(*by_place), parts):
            remainders.add(prime.joined([G.coefficients for G in same]), prime.p)
            if (numerators := remainders.numerators()) is not None:
                G = same[0].with_coefficients(F.backend, numerators)
                rebuilt += [G] * (G.fibre(attempt.point).monic() == f)
        if len(rebuilt) == len(parts):
            return rebuilt
    return []


def _at_place(F: Sparse, place: Place, attempt: Attempt, parts: Parts) -> list[Sparse]:
    image = place.reduce_sparse(F)
    try:
        reduced = [(place.reduce(f), power) for f, power in parts]
    except ZeroDivisionError:
        return []
    point = [place.backend.field(int(a)) for a in attempt.point]
    return image and _direct(image, attempt._replace(point=point), reduced) or []
