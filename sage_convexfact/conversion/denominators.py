"""Fractions in the parameters, put over their least common denominator."""

from __future__ import annotations

from collections import defaultdict
from functools import reduce
from operator import sub

import numpy as np

from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.sparse.products import exact_quotient, times
from ..reductions.gcds.gcd import exact_gcd

# Below this degree in one parameter, Sage's dense polynomials find the denominator.
_DENSE = 10**4


def over_one_denominator(tops: list[Sparse], bottoms: list[Sparse]) -> Sparse:
    """
    Return the terms of all the numerators in order, with a last variable that numbers each.

    No ``bottoms`` stand for denominators of 1.
    """
    if not bottoms:
        return _marked(tops)
    kinds = _equal(bottoms)
    scales = _cofactors([bottoms[kind[0]] for kind in kinds])
    parts = []
    for kind, scale in zip(kinds, scales):
        F = _marked([tops[k] for k in kind])
        F = times(F, scale.spread(list(range(scale.variables)), F.variables))
        parts.append(F.moved(np.vstack([F.exponents[:-1], np.array(kind)[F.exponents[-1]]])))
    whole = Sparse.joined(parts)
    return whole.select(whole.exponents[-1].argsort(kind="stable"))


def _marked(polynomials: list[Sparse]) -> Sparse:
    F, marks = Sparse.joined(polynomials), np.arange(len(polynomials))
    return F.moved(np.vstack([F.exponents, marks.repeat(list(map(len, polynomials)))]))


def _equal(polynomials: list[Sparse]) -> list[list[int]]:
    """Return the indices of each distinct polynomial. Some fields hash very slowly."""
    by_exponents: dict[bytes, list[tuple[list, list[int]]]] = defaultdict(list)
    for index, F in enumerate(polynomials):
        alike, values = by_exponents[F.exponents.tobytes()], F.coefficients.tolist()
        indices = next((indices for others, indices in alike if others == values), None)
        if indices is None:
            alike.append((values, [index]))
        else:
            indices.append(index)
    return [indices for alike in by_exponents.values() for _, indices in alike]


def _cofactors(denominators: list[Sparse]) -> list[Sparse]:
    """Return the quotient of their least common multiple by each."""
    backend = denominators[0].backend
    if all(D.variables == 1 and D.lowest[0] + D.degrees[0] < _DENSE for D in denominators):
        dense = [D.fibre([1]).shift(D.lowest[0]) for D in denominators]
        multiple = reduce(lambda f, g: f * (g // f.gcd(g)), dense)
        return [Sparse.of_univariate(backend, multiple // f, 1) for f in dense]
    common, *others = sorted(denominators, key=len, reverse=True)
    for D in others:
        common = times(common, exact_gcd(common, D)[2])
    return [
        exact_quotient(common, D).times_monomial(list(map(sub, common.lowest, D.lowest)))
        for D in denominators
    ]
