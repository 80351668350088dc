"""Sublattices of the plane of exponents."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd
from typing import NamedTuple

import numpy as np

from .polygon import Point


class Lattice(NamedTuple):
    """The integer combinations of ``(a, b)`` and ``(0, d)``. By default, the origin alone."""

    a: int = 0
    b: int = 0
    d: int = 0

    @property
    def covolume(self) -> int:
        """The index in the whole lattice, or 0 if this one is not a plane."""
        return abs(self.a) * self.d

    def including(self, points: Iterable[Point]) -> Lattice:
        """Return the lattice that these points span with this one. Read no more than needed."""
        a, b, d = self
        for i, j in points:
            while i:
                k = a // i
                a, b, i, j = i, j, a - k * i, b - k * j
            if d := gcd(d, j):
                b = (b + d // 2) % d - d // 2
            if abs(a) == d == 1:
                break
        return Lattice(a, b, d)

    def contains(self, i: np.ndarray, j: np.ndarray) -> np.ndarray:
        """Say of each point whether it lies in this lattice, which is a plane."""
        return (i % self.a == 0) & ((j - self._exact(i // self.a) * self.b) % self.d == 0)

    def coordinates(self, i: np.ndarray, j: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return those of points of the lattice, in its basis."""
        u = i // self.a
        return u, ((j - self._exact(u) * self.b) // self.d).astype(np.int64)

    def points(self, u: np.ndarray, v: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the points that have these coordinates."""
        return u * self.a, (self._exact(u) * self.b + self._exact(v) * self.d).astype(np.int64)

    def _exact(self, coordinates: np.ndarray) -> np.ndarray:
        """Return numbers below 2^32 in a type that holds their products with the basis."""
        return coordinates if self.d < 2**29 else coordinates.astype(object)
