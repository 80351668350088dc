"""
Polynomials with few terms, as dictionaries from one integer to a Sage coefficient.

The integer is linear in the exponents, so that its order is a monomial order.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from heapq import heapify, heappop, heappush

import numpy as np

from ...job import require_size
from ...sage_types import Scalar

Packed = dict[int, Scalar]


class Packing:
    """Digits for exponents of either sign up to ``degrees``, below one digit for a weight."""

    def __init__(self, degrees: Sequence[int], weights: Sequence[int] | None = None) -> None:
        self._degrees = degrees
        self._strides, box = [], 1
        for degree in degrees:
            self._strides.append(box)
            box *= 2 * degree + 1
        for k, weight in enumerate(weights or ()):
            self._strides[k] += weight * box
        reach = sum(abs(stride) * (degree + 1) for stride, degree in zip(self._strides, degrees))
        self._dtype = np.int64 if reach < 2**62 else object

    def packed(self, exponents: np.ndarray, values: list) -> Packed:
        keys = np.array(self._strides, self._dtype) @ exponents.astype(self._dtype, copy=False)
        return dict(zip(keys.tolist(), values))

    def digits(self, key: int) -> Iterator[int]:
        """Yield the exponents of one term."""
        for degree in self._degrees:
            key, digit = divmod(key + degree, 2 * degree + 1)
            yield digit - degree

    def unpacked(self, polynomial: Packed) -> tuple[np.ndarray, list]:
        """Return the exponents and the coefficients."""
        keys, rows = np.array(list(polynomial), object), []
        for degree in self._degrees:
            keys = keys + degree
            rows.append(keys % (2 * degree + 1) - degree)
            keys //= 2 * degree + 1
        return np.array(rows, np.int64).reshape(len(rows), len(keys)), list(polynomial.values())


def times(left: Packed, right: Packed) -> Packed:
    if len(left) > len(right):
        left, right = right, left
    total: Packed = {}
    for a, u in left.items():
        for b, v in right.items():
            key = a + b
            total[key] = total[key] + u * v if key in total else u * v
    return {key: c for key, c in total.items() if c}


def power(base: Packed, exponent: int, p: int) -> Packed:
    """Raise to a positive power, in characteristic ``p``."""
    if p and exponent >= p:  # a p-th power has no more terms than its root
        high = power({p * key: c**p for key, c in base.items()}, exponent // p, p)
        return times(high, power(base, exponent % p, p)) if exponent % p else high
    total = base
    for _ in range(exponent - 1):
        total = times(total, base)
    return total


class Remainder:
    """A polynomial from which multiples of others are taken, from its greatest term down."""

    def __init__(self, terms: Packed) -> None:
        self.terms = dict(terms)
        self._heap = [-key for key in terms]
        heapify(self._heap)

    def top(self) -> int:
        """Return the greatest key. There must be one."""
        while -self._heap[0] not in self.terms:
            heappop(self._heap)
        return -self._heap[0]

    def subtract(self, shift: int, scalar: Scalar, polynomial: Packed) -> None:
        """Subtract a polynomial times a non-zero term."""
        terms, scalar = self.terms, -scalar
        for key, c in polynomial.items():
            key += shift
            if key not in terms:
                terms[key] = scalar * c
                heappush(self._heap, -key)
            elif difference := terms[key] + scalar * c:
                terms[key] = difference
            else:
                del terms[key]


def division(
    F: tuple, G: tuple, degrees: list[int], room: list[int], divide: Callable, keeps_remainder: bool
) -> list[tuple] | None:
    """Do the work of the kernel's ``sparse_quotient``. ``divide`` gives ``q`` and ``-q``."""
    packing = Packing(degrees[::-1])
    rest, divisor = Remainder(packing.packed(F[0][::-1], F[1])), packing.packed(G[0][::-1], G[1])
    leading, quotient, remainder = max(divisor), {}, {}
    while rest.terms:
        key = rest.top()
        if all(0 <= e <= most for e, most in zip(packing.digits(key - leading), room[::-1])):
            pair = divide(rest.terms[key], divisor[leading])
            if pair is None:
                return None
            quotient[key - leading] = pair[0]
            rest.subtract(key - leading, pair[0], divisor)
        elif keeps_remainder:
            remainder[key] = rest.terms.pop(key)
        else:
            return None
        if len(quotient) % 4096 == 4095:
            require_size(16 * (len(quotient) + len(rest.terms)))
    return [(e[::-1], values) for e, values in map(packing.unpacked, (quotient, remainder))]
