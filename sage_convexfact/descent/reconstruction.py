"""Chinese remaindering and rational reconstruction, on arrays."""

from __future__ import annotations

import numpy as np
from sage.arith.misc import rational_reconstruction

# A residue this many bits below the modulus is taken for an integer. The caller checks.
_MARGIN = 12


class Remainders:
    """An array of rationals, known modulo a growing product of primes."""

    def __init__(self) -> None:
        self._modulus = 1
        self._residues = np.zeros(1, object)

    def add(self, residues: np.ndarray, p: int) -> None:
        """Take in the image modulo a new prime."""
        if self._modulus == 1:
            self._residues = residues.astype(object)
        else:
            inverse = pow(self._modulus, -1, p)
            digits = (residues.astype(object) - self._residues % p) * inverse % p
            self._residues = self._residues + digits * self._modulus
        self._modulus *= p

    def numerators(self) -> np.ndarray | None:
        """Guess the array times its least denominator, or return ``None`` if it is too soon."""
        flat = self._residues.ravel()
        nonzero = flat[flat.astype(bool)]
        # A sample finds most of the denominator, and fails fast.
        sample = self._cleared(nonzero[:: len(nonzero) // 16 + 1], 1)
        whole = sample and self._cleared(flat, sample[1])
        return whole[0].reshape(self._residues.shape) if whole else None

    def _cleared(self, residues: np.ndarray, denominator: int) -> tuple[np.ndarray, int] | None:
        modulus = self._modulus
        half, bound = modulus // 2, modulus >> _MARGIN
        while denominator <= bound:
            scaled = (residues * denominator + half) % modulus - half
            entries = scaled.tolist()
            largest = max(max(entries), min(entries), key=abs)
            if abs(largest) <= bound:
                return scaled, denominator
            try:
                denominator *= int(rational_reconstruction(largest, modulus).denominator())
            except (ArithmeticError, ValueError):
                break
        return None
