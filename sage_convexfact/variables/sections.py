"""
Factoring by plane sections.

A section keeps ``y``, and restricts the other variables to a line. Every factor of an upright
polynomial leaves a factor that has ``y`` there, so the section has at least as many. If its
factors all lift, they are therefore the irreducible ones. By the theorems of Bertini and Hilbert,
they do for most lines.
"""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from ..arithmetic.shift import fibre
from ..arithmetic.strip import Strip
from ..arithmetic.terms import Terms
from ..job import record, require_size, stage
from ..lifting.attempts import Attempt, attempts
from ..lifting.parts import lifted_parts
from ..lifting.upright import Upright
from ..polygon.unimodular import IDENTITY
from ..reduction.factorization import plane_factors
from ..sparse.polynomial import Sparse, SparseFactors, run_starts


def factor_by_sections(F: Sparse) -> SparseFactors:
    """Factor a polynomial in three variables or more, which is no p-th power."""
    upright = Upright([F], separable=True)
    U = upright.forward(F)
    for attempt in attempts(F.backend, U.variables):
        backend = attempt.extension.large
        require_size((U.degrees[0] + 1) * (U.degrees[1] + 1) * backend.words)
        record("sections", attempt=attempt.number + 1, field=backend.field)
        V = attempt.extension.up(U)
        with stage("section"):
            section = _on_a_line(V, attempt) if attempt.number else _on_an_axis(V, attempt)
        if section.polygon.width(1, 0) < U.degrees[0]:
            continue
        found = [(g, power) for g, power in plane_factors(section) if g.polygon.width(1, 0)]
        if [power for _, power in found] == [1]:
            return [(F, 1)]
        is_level = not all(g.polygon.width(0, 1) for g, _ in found)
        if is_level and backend.characteristic and not attempt.number:
            continue  # a factor that misses the axis leaves only its fibre, which splits too far
        require_size((U.degrees[0] + 1) * (U.degrees[-1] + 1) * backend.words)
        rectangles = [(g.transformed(IDENTITY).rectangle(), power) for g, power in found]
        parts = [(fibre(g, backend.field.one()).monic(), power) for g, power in rectangles]
        if factors := lifted_parts(V, attempt, parts):
            return [(upright.back(G), power) for G, power in attempt.extension.norms(factors)]
    raise AssertionError("the supply of attempts is endless")


def _on_an_axis(F: Sparse, attempt: Attempt) -> Terms:
    """Return the section in which only the variable of least degree moves: the smallest one."""
    F = F.dilated(attempt.point)
    return F.moved(F.exponents[1::-1]).collected().terms


def _on_a_line(F: Sparse, attempt: Attempt) -> Terms:
    """Return the section along a random line, which is at the attempt's point when ``x = 1``."""
    backend, F = F.backend, F.sorted()
    exponents, rows = F.exponents, F.coefficients[:, None]
    for k in reversed(range(1, F.variables)):
        step = backend.random_unit(attempt.rng, 4 << attempt.number)
        line = backend.univariate_ring([attempt.point[k] - step, step])
        width = rows.shape[1] + F.degrees[k]
        require_size(len(rows) * width * backend.words)
        products = backend.zeros(len(rows), width)
        for power in np.unique(exponents[k]).tolist():
            chosen = exponents[k] == power
            multiplier = Strip(backend, Fraction(0), backend.from_univariate(line**power)[None], 0)
            products[chosen] = multiplier.like(rows[chosen], 0).times(multiplier, width).array
        starts = run_starts(exponents[:k])
        sums = Strip(backend, Fraction(0), backend.run_sums(products, starts), 0)
        exponents, rows = exponents[:k, starts], sums.array[:, : sums.trimmed().width]
    section = Terms.of_strip(Strip(backend, Fraction(0), rows, 0))
    return Terms(backend, exponents[0][section.i], section.j, section.coefficients)
