"""Products of arrays of integers, as one product of GMP integers."""

from __future__ import annotations

import gmpy2
import numpy as np

from .layout import Layout, Shape


def convolve_naturals(
    left: np.ndarray, right: np.ndarray, shape: Shape, layout: Layout, bound: int
) -> np.ndarray:
    """Multiply arrays whose entries lie in ``range(bound)``."""
    bits = (min(left.size, right.size) * bound**2).bit_length()
    a, b = layout.pack(left, right, 0)
    return layout.unpack(gmpy2.unpack(gmpy2.pack(a, bits) * gmpy2.pack(b, bits), bits), shape, 0)


def convolve_integers(
    left: np.ndarray, right: np.ndarray, shape: Shape, layout: Layout
) -> np.ndarray:
    """Multiply object arrays of integers of either sign."""
    a, b = layout.pack(left, right, 0)
    a_bound, b_bound = max(max(a), -min(a), 1), max(max(b), -min(b), 1)
    bits = int(min(left.size, right.size) * a_bound * b_bound).bit_length() + 1
    # Raising every digit by half its range makes signed digits ordinary ones.
    half = gmpy2.mpz(1) << (bits - 1)

    def raised(length: int) -> gmpy2.mpz:
        return gmpy2.pack([half] * length, bits)

    def packed(digits: list) -> gmpy2.mpz:
        return gmpy2.pack([digit + half for digit in digits], bits) - raised(len(digits))

    product = packed(a) * packed(b) + raised(len(a) + len(b) - 1)
    return layout.unpack(gmpy2.unpack(product, bits), shape, half) - half
