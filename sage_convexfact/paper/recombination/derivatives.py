r"""
The logarithmic derivatives `(F / \mathcal{F}_i) \, \theta \mathcal{F}_i`, and the cheap conditions.

Take `\theta = y \partial_y`. Summed over the analytic factors of a true factor, they
give a polynomial supported in the Newton polygon of `F`. So each coefficient outside
the polygon is a linear condition on `\mu`. The same holds for `\theta = x \partial_x`,
once the derivatives and `F` are multiplied by the leading coefficient of `F`.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...arithmetic.strip import Strip
from ...job import require_size

Derivation = Callable[[Strip], Strip]


def logarithmic_derivatives(
    leading: Strip, factors: list[Strip], derivation: Derivation, width: int, rows: int
) -> list[Strip]:
    """Return the last ``rows`` rows of each, for ``F = leading * prod(factors)``."""
    require_size(len(factors) * rows * width * leading.backend.words)

    def top(strip: Strip) -> Strip:
        return strip.rows(max(strip.degree + 1 - rows, 0))

    def times(a: Strip, b: Strip) -> Strip:
        return a.times(b, width, 0, max(a.degree + b.degree + 1 - rows, 0))

    def cofactors(level: list[Strip]) -> list[Strip]:
        count = len(level)
        if count == 1:
            return [leading]
        pairs = list(map(times, level[::2], level[1::2])) + level[count - count % 2 :]
        outer = cofactors(pairs)
        return [
            times(outer[k // 2], level[k ^ 1]) if k ^ 1 < count else outer[-1] for k in range(count)
        ]

    others = cofactors([top(factor) for factor in factors])
    return [times(top(derivation(factor)), other) for factor, other in zip(factors, others)]


def above(derivatives: list[Strip], ceiling: np.ndarray) -> np.ndarray:
    """Return the coefficients beyond a height for each power of y: a row for each derivative."""
    model = derivatives[0]
    room = ceiling[-len(model.array) :] - model.row_starts()
    outside = np.arange(model.width) > room[:, None]
    return np.stack([derivative.array[outside] for derivative in derivatives])
