"""
Gcds and square-free parts of polynomials with few terms and high degree.

A lifting costs as much as the area, and a fibre as much as the degree. So there it is cheaper to
factor, if small arrays will do, or else to peel off what factors will come.
"""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from ...arithmetic.sparse.polynomial import Sparse, SparseFactors, merged
from ...arithmetic.sparse.products import exact_quotient, product, quotient
from ...arithmetic.univariate.towers import Tower
from ...errors import SizeLimitError
from ...job import limited_to
from .. import costs
from ..exponent_lattice import ExponentLattice
from ..few_terms.peeling import split_by_peeling
from ..interpolation.common_factor import Triple, gcd_with_cofactors
from ..interpolation.content import gcd_with_content
from ..interpolation.monic_coordinates import MonicCoordinates
from ..other_fields.attempts import attempts
from ..other_fields.subfields import in_subfield
from ..space.factorization import certified_factors
from .univariate import univariate_gcd


def cheap_factors(F: Sparse) -> tuple[SparseFactors, bool]:
    """Return factors that cost little, if any do, and whether they are proved irreducible."""
    size = costs.size_for_few_terms(F)
    if not size or isinstance(F.backend.field, Tower):  # only a higher layer factors over those
        return [], False
    with suppress(SizeLimitError), limited_to(size):
        return certified_factors(F), True
    return merged(_peeled(F)), False


def _peeled(F: Sparse) -> SparseFactors:
    parts = split_by_peeling(F, costs.few_terms_effort(len(F), costs.room(F), float("inf")))
    if parts is None:
        return [(F, 1)]
    return [(G, k * power) for part, k in parts for G, power in _peeled(part)]


def cheapest_gcd(F: Sparse, G: Sparse, cofactors: bool = True) -> list[Sparse]:
    """
    Do the work of ``gcd_with_cofactors``, in as few variables and as low degrees as will do.

    Without ``cofactors``, the list has only the gcd.
    """
    both = Sparse.joined([P.moved(P.exponents - P.exponents[:, :1]) for P in (F, G)])
    lattice = ExponentLattice(both, least=1)
    A, B = (P.lowered() for P in lattice.image.split([len(F), len(G)]))
    # A gcd commutes with putting a power for a variable.
    steps = np.gcd(*(np.gcd.reduce(P.exponents, axis=1) for P in (A, B))).clip(1)[:, None]
    is_inflated = steps.max() > 1
    if is_inflated:
        A, B = (P.moved(P.exponents // steps) for P in (A, B))
    if A.variables == 1:
        D = univariate_gcd(A, B)
        found = [D, *(exact_quotient(P, D) for P in (A, B) if cofactors)]
    else:
        found = _in_shared_variables(A, B, cofactors)
    if is_inflated:
        found = [P.moved(P.exponents * steps) for P in found]
    return [lattice.back(P).lowered() for P in found]


def _in_shared_variables(F: Sparse, G: Sparse, cofactors: bool) -> list[Sparse]:
    """If a variable is in one polynomial only, the gcd divides each of its coefficients."""
    own = [k for k, (a, b) in enumerate(zip(F.degrees, G.degrees)) if a and not b]
    if own:
        found = gcd_with_content(F, own, G, lambda A, B: cheapest_gcd(A, B, cofactors=False)[0])
        D, first = (Sparse.one(F.backend, F.variables), F) if found is None else found
        return [D, first, exact_quotient(G, D)] if cofactors else [D]
    if all(a or not b for a, b in zip(F.degrees, G.degrees)):
        return list(_by_comparing_factors(F, G))[: 3 if cofactors else 1]
    D, *rests = _in_shared_variables(G, F, cofactors)
    return [D, *rests[::-1]]


def _by_comparing_factors(F: Sparse, G: Sparse) -> Triple:
    ours, is_proved = cheap_factors(F)
    theirs, is_proved_too = cheap_factors(G) if ours else ([], False)
    if theirs:
        powers = {P.canonical().key(): power for P, power in theirs}
        common = [(P, min(power, powers.get(P.canonical().key(), 0))) for P, power in ours]
        D = product([(Sparse.one(F.backend, F.variables), 1), *((P, k) for P, k in common if k)])
        first, second = quotient(F, D), quotient(G, D)
        if first is not None and second is not None:
            if is_proved and is_proved_too:
                return D, first, second
            rest, first, second = gcd_with_cofactors(first, second)
            return product([(D, 1), (rest, 1)]), first, second
    return gcd_with_cofactors(F, G)


def exact_gcd(F: Sparse, G: Sparse, cofactors: bool = True) -> list[Sparse]:
    """Return the gcd of two polynomials, monomial included, and then any exact cofactors."""
    lowest = list(map(min, F.lowest, G.lowest))
    if len(F) == 1 or len(G) == 1:
        D, *rests = Sparse.one(F.backend, F.variables), F.lowered(), G.lowered()
    else:
        (A, B), back = in_subfield([F, G])
        if not cofactors:
            A, B = A.primitive(), B.primitive()
        D, *rests = map(back, cheapest_gcd(A, B, cofactors))
    shifts = [[a - b for a, b in zip(P.lowest, lowest)] for P in (F, G) if cofactors]
    return [D.times_monomial(lowest), *map(Sparse.times_monomial, rests, shifts)]


def coprime_to(F: Sparse, others: list[Sparse]) -> list[bool]:
    """For each of many polynomials, say whether one fibre proves it coprime to ``F``."""
    if len(F) == 1:
        return [True] * len(others)
    backend, coordinates = F.backend, MonicCoordinates([F])
    all_terms = [F, *others]
    joined = Sparse.joined(all_terms)
    attempt = next(attempts(backend, F.variables + 1, first_size=200))
    values = attempt.extension.up(joined).dilated(attempt.point[1:])
    line = values.moved(coordinates.heights(joined)[None])
    f, *fibres = (G.fibre([1]) for G in line.split(list(map(len, all_terms))))
    return [f.gcd(g).degree() == 0 for g in fibres]
