"""Prime fields. An element is its least natural representative."""

from __future__ import annotations

from typing import Any

import gmpy2
import numpy as np

from .. import word_products
from ..integers import convolve_naturals
from ..layout import Layout, Shape, object_array
from .base import Backend


class WordPrime(Backend):
    """GF(p) for ``p < 2^64``, as arrays of machine words."""

    dtype = np.uint64

    def __init__(self, field: Any) -> None:
        super().__init__(field)
        self._p = np.uint64(self.characteristic)

    def from_sage(self, elements: list) -> np.ndarray:
        return np.fromiter(map(int, elements), np.uint64, len(elements))

    def to_sage(self, array: np.ndarray) -> list:
        return list(map(self.field, array.tolist()))

    def from_integers(self, integers: np.ndarray) -> np.ndarray:
        """Reduce an array of integers."""
        if integers.dtype != object and self.characteristic >= 2**63:
            integers = integers.astype(object)
        return (integers % self.characteristic).astype(np.uint64)

    def add(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        return self.subtract(left, self._p - right)

    def subtract(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        difference = left - right  # wraps round where negative
        if self.characteristic < 2**63:
            return np.minimum(difference, difference + self._p, out=difference)
        return np.where(left < right, difference + self._p, difference)

    def overlay(
        self, left: np.ndarray, right: np.ndarray, shape: Shape, skip: int, subtract: bool
    ) -> np.ndarray:
        total = word_products.overlay(left, right, shape, skip, subtract, self.characteristic)
        return super().overlay(left, right, shape, skip, subtract) if total is None else total

    def times_integers(self, array: np.ndarray, integers: np.ndarray) -> np.ndarray:
        p = self.characteristic
        if p >= 2**62:
            return self.from_integers(array.astype(object) * integers.astype(object))
        # The quotient is found to within 1 in floating point, so the low word of the
        # remainder is all of it.
        signed = array.astype(np.int64)
        quotient = np.rint(signed * (integers / p)).astype(np.int64)
        return self.from_integers(signed * integers - quotient * p)

    def multiply(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        if self.characteristic < 2**32:
            return left * right % self._p
        return word_products.multiply(left, right, self.characteristic)

    def run_sums(self, array: np.ndarray, starts: np.ndarray) -> np.ndarray:
        if self.characteristic * len(array) < 2**64:
            return np.add.reduceat(array, starts) % self._p
        half = np.uint64(2**32)
        high, low = (np.add.reduceat(part, starts) % self._p for part in np.divmod(array, half))
        return self.add(self.multiply(high, np.array([half]) % self._p), low)

    def matmul(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        return word_products.matmul(left, right, self.characteristic)

    def convolve(
        self, left: np.ndarray, right: np.ndarray, shape: Shape, layout: Layout
    ) -> np.ndarray:
        return word_products.convolve(left, right, shape, layout, self.characteristic)


class BigPrime(Backend):
    """GF(p) for ``p > 2^64``, as arrays of GMP integers."""

    def __init__(self, field: Any) -> None:
        super().__init__(field)
        self._p = gmpy2.mpz(self.characteristic)
        self.words = self.characteristic.bit_length() // 64 + 1

    def from_sage(self, elements: list) -> np.ndarray:
        return object_array([gmpy2.mpz(element.lift()) for element in elements])

    def to_sage(self, array: np.ndarray) -> list:
        return [self.field(int(entry)) for entry in array.tolist()]

    def add(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        return (left + right) % self._p

    def subtract(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        return (left - right) % self._p

    def times_integers(self, array: np.ndarray, integers: np.ndarray) -> np.ndarray:
        return super().times_integers(array, integers) % self._p

    def multiply(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        return left * right % self._p

    def run_sums(self, array: np.ndarray, starts: np.ndarray) -> np.ndarray:
        return np.add.reduceat(array, starts) % self._p

    def matmul(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        return left @ right % self._p

    def convolve(
        self, left: np.ndarray, right: np.ndarray, shape: Shape, layout: Layout
    ) -> np.ndarray:
        return convolve_naturals(left, right, shape, layout, self.characteristic) % self._p
