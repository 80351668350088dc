"""Chinese remaindering and rational reconstruction, on arrays."""

from __future__ import annotations

from math import prod

import numpy as np
from sage.rings.integer import Integer

from ..arithmetic import words
from ..arithmetic.integers import centred

# A residue this many bits below the modulus is taken for an integer. The caller checks.
_MARGIN = 12


class Remainders:
    """An array of rationals, known modulo a growing product of primes."""

    def __init__(self) -> None:
        self._primes: list[int] = []
        self._images: list[np.ndarray] = []
        self._support = np.zeros(1, bool)
        self._sample: tuple[np.ndarray, int] | None = None

    def add(self, residues: np.ndarray, p: int) -> None:
        """Take in the image modulo a new prime."""
        self._primes.append(p)
        self._images.append(residues)
        self._support = self._support | (residues != 0)
        # A sample finds most of the denominator, and fails fast.
        nonzero = np.flatnonzero(self._support)
        sample = nonzero[:: len(nonzero) // 8 + 1]
        self._sample = self._cleared([image.ravel()[sample] for image in self._images], 1)

    def seems_enough(self) -> bool:
        """Whether a few entries are fractions much smaller than the modulus."""
        return self._sample is not None

    def numerators(self) -> np.ndarray | None:
        """Guess the array times its least denominator, or return ``None`` if it is too soon."""
        images = [image[self._support] for image in self._images]
        whole = None if self._sample is None else self._cleared(images, self._sample[1])
        if whole is None:
            return None
        numerators = np.zeros(self._support.shape, object)
        numerators[self._support] = whole[0]
        return numerators

    def _cleared(self, images: list[np.ndarray], denominator: int) -> tuple[np.ndarray, int] | None:
        modulus = prod(self._primes)
        bound = modulus >> _MARGIN
        while denominator <= bound:
            scaled = _joined(images, self._primes, denominator)
            largest = int(scaled[abs(scaled).argmax()])
            if abs(largest) <= bound:
                return scaled, denominator
            factor = _denominator(largest, modulus)
            if factor is None:
                break
            denominator *= factor
        return None


def _joined(images: list[np.ndarray], primes: list[int], scale: int) -> np.ndarray:
    """Return the integers nearest 0 that are ``scale`` times some residues."""
    modulus = prod(primes)
    if len(primes) == 1:
        scaled = words.multiply(images[0], np.array([scale % modulus], np.uint64), modulus)
        return centred(scaled, modulus)
    total = half = modulus // 2
    for image, p in zip(images, primes):
        total = total + image.astype(object) * _basis(modulus, p, scale)
    return np.asarray(total % modulus - half)


def _basis(modulus: int, p: int, scale: int) -> int:
    return modulus // p * (scale * pow(modulus // p, -1, p) % p)


def _denominator(residue: int, modulus: int) -> int | None:
    try:
        return int(Integer(residue).rational_reconstruction(Integer(modulus)).denominator())
    except (ArithmeticError, ValueError):
        return None
