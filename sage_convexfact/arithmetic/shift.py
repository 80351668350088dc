"""Substitutions for ``x`` in a strip of slope 0 and floor 0."""

from __future__ import annotations

from itertools import accumulate, repeat
from operator import mul
from typing import Any

import numpy as np

from .strip import Strip


def fibre(polynomial: Strip, point: Any) -> Any:
    """Return the Sage polynomial ``F(point, y)``."""
    backend, width = polynomial.backend, polynomial.width
    if not point:
        return backend.to_univariate(polynomial.array[:, 0])
    powers = list(accumulate(repeat(point, width - 1), mul, initial=backend.field.one()))
    reversed_powers = polynomial.like(backend.from_sage(powers[::-1])[None], 0)
    return backend.to_univariate(polynomial.times(reversed_powers, width, width - 1).array[:, 0])


def shifted(polynomial: Strip, point: Any) -> Strip:
    """Return ``F(x + point, y)``, by merging blocks of columns whose size doubles."""
    if not point:
        return polynomial
    backend, width, rows = polynomial.backend, polynomial.width, polynomial.degree + 1
    power = polynomial.like(backend.from_sage([point, backend.field.one()])[None], 0)
    array, size = polynomial.array, 1
    while size < width:
        # Each block of `size` columns is shifted already, and `power` is (x + point)^size.
        padded = np.concatenate([array, backend.zeros(rows, -width % (2 * size))], axis=1)
        pairs = polynomial.like(padded.reshape(-1, 2 * size, *backend.element_shape), 0)
        high = pairs.columns(size, min(2 * size, width)).times_x(-size)
        merged = high.times(power, 2 * size) + pairs.columns(0, size)
        array = merged.array.reshape(padded.shape)[:, :width]
        power, size = power * power, 2 * size
    return polynomial.like(array, 0)
