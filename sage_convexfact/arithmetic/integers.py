"""Products of arrays of integers, as one product of GMP integers."""

from __future__ import annotations

from math import gcd, prod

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


#: A polynomial in one variable over the integers: its exponents, and its coefficients.
Integral = tuple[np.ndarray, np.ndarray]


def is_product(F: Integral, factors: list[tuple[Integral, int]]) -> bool:
    """
    Whether ``F`` is a constant times the product of the powers.

    Both sides are evaluated at a power of 2 above twice their coefficients, which loses nothing.
    """

    def primitive(polynomial: Integral) -> Integral:
        exponents, coefficients = polynomial
        content = gcd(*coefficients.tolist())
        return exponents, coefficients if content == 1 else coefficients // content

    def value(polynomial: Integral) -> gmpy2.mpz:
        exponents, coefficients = polynomial
        negative, total = coefficients < 0, gmpy2.mpz(0)
        for sign, chosen in ((1, ~negative), (-1, negative)):
            if chosen.any():
                digits = np.zeros(exponents[chosen].max() + 1, object)
                digits[exponents[chosen]] = (
                    coefficients[chosen] if sign > 0 else -coefficients[chosen]
                )
                total += sign * gmpy2.pack(digits.tolist(), bits)
        return total

    F, factors = primitive(F), [(primitive(G), power) for G, power in factors]
    bound = prod(int(sum(map(abs, G[1].tolist()))) ** power for G, power in factors)
    bits = max(bound, int(max(map(abs, F[1].tolist())))).bit_length() + 2
    values = [value(G) ** power for G, power in factors]
    while len(values) > 1:
        values = [*values[2:], values[0] * values[1]]
    return bool(abs(values[0]) == abs(value(F)))
