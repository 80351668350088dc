r"""
From the factors of one fibre to factors in all the variables, by Zippel's interpolation.

The variables come in one at a time. When `x` comes in, the others that are already in take
the values `b^s`, for `s = 0, 1, \ldots`. That leaves a polynomial in `x` and `y`, whose fibre has
known factors, and the engine lifts them. If the monomials found so far are all that there are,
their coefficients solve a Vandermonde system. The cost follows the terms of the factors.

A bad choice of values can give nothing, or a wrong guess. The caller checks.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import prod
from random import Random
from typing import Any

import numpy as np

from ..arithmetic.backends import Backend
from ..arithmetic.strip import Strip
from ..job import require_size
from ..reduction.fibres import lift_fibre
from ..sparse.polynomial import Sparse, run_starts

#: Monic polynomials in ``y``, and their powers.
Parts = list[tuple[Any, int]]


def interpolated(F: Sparse, point: list, parts: Parts, rng: Random) -> list[Sparse] | None:
    """
    Guess the factors of an upright ``F``, over a finite field, that have these fibres.

    The powers of the parts divide the fibre at ``point``, and are coprime to each other and to
    what is left. The characteristic divides no power. The factors are sorted, and monic.
    """
    backend, powers = F.backend, [power for _, power in parts]
    F = F.dilated(point)
    F = F.times_monomial([0, *-F.exponents[1:, F.exponents[0].argmax()]])
    factors = [Sparse.of_univariate(backend, f, 1) for f, _ in parts]
    for size in range(2, F.variables + 1):
        image = F.moved(F.exponents[:size]).collected()
        grown = _with_next_variable(image, factors, powers, rng)
        if grown is None:
            return None
        factors = grown
    # A missing monomial makes the next lifting fail, and after the last there is only this.
    if F.variables > 2:
        check = [1, *(backend.random_unit(rng, 0) for _ in point[1:])]
        fibres = (G.fibre(check) ** power for G, power in zip(factors, powers))
        if F.fibre(check) % prod(fibres):
            return None
    return [G.dilated([1, *(~a for a in point[1:])]).sorted() for G in factors]


def _with_next_variable(
    F: Sparse, factors: list[Sparse], powers: list[int], rng: Random
) -> list[Sparse] | None:
    """Return the monic factors of ``F``, given what they are when its last variable is 1."""
    backend, low, width = F.backend, F.lowest[-1], F.degrees[-1] + 1
    rows = int(F.exponents[0].max()) + 1
    load = max(int(np.bincount(G.exponents[0]).max()) for G in factors)
    require_size(rows * width * load * backend.words)
    ratio = [1, *(backend.random_unit(rng, 0) for _ in range(F.variables - 2))]
    cells = F.exponents[0] * width + F.exponents[-1] - low
    planes = _progression(F, ratio, cells, rows * width)
    lines = [_progression(G, ratio, G.exponents[0], G.exponents[0].max() + 1) for G in factors]

    images = []
    for _ in range(load):
        array = next(planes).reshape(rows, width, *backend.element_shape)
        fibres = [backend.to_univariate(next(line)) for line in lines]
        images.append(_lifted(Strip(backend, Fraction(0), array, 0), [*zip(fibres, powers)], low))
        if not images[-1]:
            return None
    grown = [_solved(G, ratio, np.stack(same), low) for G, same in zip(factors, zip(*images))]
    return [G for G in grown if G] if all(grown) else None


def _monomials(F: Sparse, ratio: list) -> np.ndarray:
    ones = np.repeat(F.backend.one, len(F), axis=0)
    return F.with_coefficients(F.backend, ones).dilated(ratio).coefficients


def _progression(F: Sparse, ratio: list, cells: np.ndarray, size: int) -> Iterator[np.ndarray]:
    """Yield the sums of the terms in each cell, at successive powers of a point."""
    backend, order = F.backend, cells.argsort()
    F, cells = F.select(order), cells[order]
    starts, values, steps = run_starts(cells[None]), F.coefficients, _monomials(F, ratio)
    while True:
        dense = backend.zeros(size)
        dense[cells[starts]] = backend.run_sums(values, starts)
        yield dense
        values = backend.multiply(values, steps)


def _lifted(F: Strip, parts: Parts, low: int) -> list[np.ndarray]:
    """Return the monic factors that have these fibres at 1, in arrays that start at ``x^low``."""
    backend = F.backend
    sums = backend.run_sums(F.array.swapaxes(0, 1), np.zeros(1, int))[0]
    rest, remainder = backend.to_univariate(sums).monic().quo_rem(prod(f**k for f, k in parts))
    if remainder:
        return []
    try:
        pieces = lift_fibre(F, backend.field.one(), parts + [(rest, 1)] * (rest.degree() > 0))
    except ZeroDivisionError:  # the fibres meet
        return []
    arrays = []
    for piece in pieces[: len(parts)]:
        factor = piece.polynomial.trimmed().array
        start = -low - int(backend.nonzero(factor[-1]).argmax())
        arrays.append(backend.zeros(len(factor), F.width))
        arrays[-1][:, start : start + factor.shape[1]] = factor
    return arrays


def _solved(G: Sparse, ratio: list, images: np.ndarray, low: int) -> Sparse | None:
    """Return the polynomial on the monomials of ``G``, and one more variable, with these images."""
    backend, row = G.backend, G.exponents[0]
    table = _transposed_vandermonde(backend, _monomials(G, ratio), row, images)
    if table is None:
        return None
    nonzero = backend.nonzero(table)
    term, column = nonzero.nonzero()
    return Sparse(backend, np.vstack([G.exponents[:, term], column + low]), table[nonzero])


def _transposed_vandermonde(
    backend: Backend, nodes: np.ndarray, row: np.ndarray, images: np.ndarray
) -> np.ndarray | None:
    """
    Solve ``images[s, r] = sum(table[t] * nodes[t]^s)``, where ``t`` runs over ``row[t] == r``.

    The weights for ``t`` are the coefficients of a polynomial that vanishes at the other nodes.
    """
    load = int(np.bincount(row).max())
    if load == 1:
        return images[0, row]
    z = backend.univariate_ring.gen()
    vanishing = [z**0] * images.shape[1]
    for r, node in zip(row.tolist(), backend.to_sage(nodes)):
        vanishing[r] *= z - node
    masters = np.stack([backend.from_univariate(f.shift(load - f.degree())) for f in vanishing])
    weight = denominator = masters[row, load]
    table = images[load - 1, row]
    for s in reversed(range(load - 1)):
        weight = backend.add(masters[row, s + 1], backend.multiply(weight, nodes))
        denominator = backend.add(backend.multiply(denominator, nodes), weight)
        table = backend.add(table, backend.multiply(weight[:, None], images[s, row]))
    if not backend.nonzero(denominator).all():  # two nodes are equal
        return None
    inverses = backend.from_sage([~c for c in backend.to_sage(denominator)])
    return backend.multiply(table, inverses[:, None])
