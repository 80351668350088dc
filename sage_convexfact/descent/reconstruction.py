"""Chinese remaindering and rational reconstruction, on arrays, at lengths that grow by a ratio."""

from __future__ import annotations

import gmpy2
import numpy as np
from sage.libs.pari import pari
from sage.rings.integer import Integer

from ..arithmetic import words
from ..arithmetic.integers import centred

# A residue this many bits below the modulus is taken for an integer. The caller checks.
_MARGIN = 12
# Each try has this many times the primes of the last.
_GROWTH = 1.2


class Remainders:
    """An array of rationals, known modulo a growing product of primes."""

    def __init__(self, multiple: int = 1) -> None:
        #: likely to clear the denominators, though a far smaller number may too
        self._multiple = multiple
        self._primes: list[int] = []
        self._images: list[np.ndarray] = []
        self._denominator: int | None = None
        self._tried = 0

    def add(self, residues: np.ndarray, p: int) -> None:
        """Take in the image modulo a new prime."""
        self._primes.append(p)
        self._images.append(residues)

    def seems_enough(self) -> bool:
        """Whether a few entries are fractions much smaller than the modulus."""
        if len(self._primes) >= _GROWTH * self._tried:
            self._tried = len(self._primes)
            # A sample finds most of the denominator, and fails fast.
            nonzero = np.flatnonzero(self._images[0])
            sample = nonzero[:: len(nonzero) // 8 + 1]
            values, modulus = _joined([image.take(sample) for image in self._images], self._primes)
            found = _small(values, modulus, self._multiple) or _cleared(values, modulus, 1)
            self._denominator = None if found is None else found[1]
        return self._denominator is not None

    def numerators(self) -> np.ndarray | None:
        """Guess the array times a denominator, or return ``None`` if it is too soon."""
        if not self.seems_enough():
            return None
        denominator, self._denominator = self._denominator or 1, None
        support = np.logical_or.reduce([image != 0 for image in self._images])
        values, modulus = _joined([image[support] for image in self._images], self._primes)
        whole = _cleared(values, modulus, denominator)
        if whole is None:
            return None
        self._denominator = whole[1]
        numerators = np.zeros(support.shape, object)
        numerators[support] = whole[0]
        return numerators


def _joined(images: list[np.ndarray], primes: list[int]) -> tuple[np.ndarray, int]:
    """Return the natural numbers that have some residues, and their modulus."""
    if len(primes) == 1:
        return images[0], primes[0]
    half = len(primes) // 2
    (a, m), (b, n) = _joined(images[:half], primes[:half]), _joined(images[half:], primes[half:])
    a, b, m = a.astype(object, copy=False), b.astype(object, copy=False), gmpy2.mpz(m)
    return a + (b - a) * gmpy2.invert(m, n) % n * m, m * n


def _nearest_zero(values: np.ndarray, modulus: int, scale: int) -> np.ndarray:
    if values.dtype != object:
        scaled = words.multiply(values, np.array([int(scale % modulus)], np.uint64), modulus)
        return centred(scaled, modulus)
    return (values * scale + modulus // 2) % modulus - modulus // 2


def _small(values: np.ndarray, modulus: int, scale: int) -> tuple[np.ndarray, int] | None:
    scaled = _nearest_zero(values, modulus, scale)
    is_small = max(abs(scaled).max(), abs(scale)) <= modulus >> _MARGIN
    return (scaled, scale) if is_small else None


def _cleared(values: np.ndarray, modulus: int, denominator: int) -> tuple[np.ndarray, int] | None:
    """Return small integers, and the multiple of the denominator that makes them so."""
    bound = modulus >> _MARGIN
    while abs(denominator) <= bound:
        scaled = _nearest_zero(values, modulus, denominator)
        largest = int(scaled[abs(scaled).argmax()])
        if abs(largest) <= bound:
            return scaled, denominator
        # PARI's reconstruction is by half-gcds, and Sage's is quadratic.
        fraction = pari(Integer(largest)).Mod(Integer(int(modulus))).bestappr()
        if fraction.type() != "t_FRAC":
            break
        denominator *= int(fraction.denominator())
    return None
