"""The last check on every answer: the factors multiply to the polynomial."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from ..arithmetic.strip import product
from ..arithmetic.terms import Factors, Terms
from ..errors import CertificateError
from ..job import current_job
from ..polygon.polygon import Point
from ..polygon.unimodular import IDENTITY, smallest_rectangle

Sparse = dict[Point, Any]

# A product of two terms in Python costs about as much as this many cells of an array.
_CELLS_PER_TERM = 16


def certify(F: Terms, factors: Factors) -> None:
    """Raise an error unless ``F`` is a term times the product of the factors."""
    if len(factors) == 1 and factors[0][0] is F and factors[0][1] == 1:
        return
    polygon, transform = F.polygon, IDENTITY
    if (polygon.width(1, 0) + 1) * (polygon.width(0, 1) + 1) > 3 * polygon.area + 1000:
        transform = smallest_rectangle(polygon)
    cells = (polygon.width(*transform[:2]) + 1) * (polygon.width(*transform[2:]) + 1)
    fits = cells * F.backend.words <= current_job().max_size
    if factors and fits and cells < _CELLS_PER_TERM * _sparse_cost(factors, cells):
        whole = product([f.transformed(transform).rectangle().power(k) for f, k in factors])
        correct = F.transformed(transform).rectangle().is_proportional_to(whole)
    else:
        correct = _unitary(_sparse(F)) == _unitary(_sparse_product(F, factors))
    if not correct:
        raise CertificateError("the factors do not multiply to the polynomial; please report this")


def _sparse_cost(factors: Factors, cells: int) -> int:
    terms, cost = 1, 0
    for factor, power in factors:
        for _ in range(min(power, cells.bit_length())):
            cost += terms * len(factor)
            terms = min(terms * len(factor), cells)
    return cost


def _sparse(F: Terms) -> Sparse:
    return dict(zip(zip(F.i.tolist(), F.j.tolist()), F.backend.to_sage(F.coefficients)))


def _unitary(polynomial: Sparse) -> Sparse:
    left, bottom = min(polynomial)
    scale = ~polynomial[left, bottom]
    return {(i - left, j - bottom): c * scale for (i, j), c in polynomial.items()}


def _times(left: Sparse, right: Sparse) -> Sparse:
    total: Sparse = defaultdict(int)
    for (a, b), u in left.items():
        for (c, d), v in right.items():
            total[a + c, b + d] += u * v
    return {point: c for point, c in total.items() if c}


def _sparse_product(F: Terms, factors: Factors) -> Sparse:
    p = F.backend.characteristic
    total = {(0, 0): F.backend.field.one()}
    for factor, power in factors:
        base = _sparse(factor)
        while power:  # a p-th power has no more terms than its root
            power, digit = divmod(power, p) if p else (0, power)
            for _ in range(digit):
                total = _times(total, base)
            if power:
                base = {(p * i, p * j): c**p for (i, j), c in base.items()}
    return total
