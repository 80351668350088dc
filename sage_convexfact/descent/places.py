"""Reduction of QQ and of number fields modulo word-size primes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from math import prod

import gmpy2
import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from ..arithmetic.backends import Backend, backend_for, prime_backend
from ..arithmetic.backends.extension import Extension
from ..arithmetic.backends.rational import clear_denominators
from ..arithmetic.integers import residues
from ..arithmetic.residue_system import word_primes
from ..arithmetic.strip import Strip
from ..sage_types import Scalar, Univariate
from ..sparse.polynomial import Sparse


class Place:
    """The map onto a residue field, in which the generator of the field goes to ``root``."""

    def __init__(self, source: Backend, root: Scalar) -> None:
        self._source = source
        self.backend = backend_for(root.parent())
        #: its action on coordinates
        self.matrix = self.backend.power_matrix(root, source.degree)

    def reduce_array(self, array: np.ndarray) -> np.ndarray:
        """Reduce an array of any shape, whose coordinates are integers."""
        reduced = residues(array, self.backend.characteristic)
        if not self._source.element_shape:
            return reduced
        images = self.backend.mapped(reduced, self.matrix)
        return images.reshape(*array.shape[:-1], *self.backend.element_shape)

    def reduce_strip(self, strip: Strip) -> Strip:
        return Strip(self.backend, strip.slope, self.reduce_array(strip.array), strip.floor)

    def reduce_sparse(self, F: Sparse) -> Sparse | None:
        """Reduce a constant multiple of ``F``, unless a term would vanish."""
        image = self.reduce_array(clear_denominators(F.coefficients)[0])
        is_whole = self.backend.nonzero(image).all()
        return F.with_coefficients(self.backend, image) if is_whole else None

    def reduce(self, polynomial: Univariate) -> Univariate:
        """Reduce a Sage polynomial. Raise ``ZeroDivisionError`` if it has a pole here."""
        denominator = 1 if self._source.element_shape else int(polynomial.denominator())
        whole = polynomial if denominator == 1 else polynomial * denominator
        numerators, rest = clear_denominators(self._source.from_univariate(whole))
        denominator *= rest
        image = self.backend.to_univariate(self.reduce_array(numerators))
        return image if denominator == 1 else image * ~self.backend.field(denominator)


class Prime:
    """A prime that does not ramify, and the places above it."""

    def __init__(self, source: Backend, p: int, roots: list) -> None:
        self.p = p
        self.places = [Place(source, root) for root in roots]
        self._element_shape = source.element_shape
        self._base = base = prime_backend(p)
        splitting = np.concatenate([place.matrix for place in self.places], axis=1)
        inverse = matrix(base.field, splitting.tolist()).inverse()
        self._inverse = base.from_sage(inverse.list()).reshape(splitting.shape)

    def joined(self, arrays: list[np.ndarray]) -> np.ndarray:
        """Return the coordinates modulo ``p`` of an array, from its image at each place."""
        if not self._element_shape:
            return arrays[0]
        shape = arrays[0].shape[: arrays[0].ndim - len(self.places[0].backend.element_shape)]
        images = np.concatenate([array.reshape(prod(shape), -1) for array in arrays], axis=1)
        return self._base.matmul(images, self._inverse).reshape(*shape, -1)


def primes(source: Backend, supply: Iterator[int] | None = None) -> Iterator[Prime]:
    """Yield the primes by which the field can be reduced."""
    return filter(None, (_prime(source, p) for p in supply or word_primes()))


def safe_primes() -> Iterator[int]:
    """Yield primes that have no small roots of unity but -1, so that binomials have few factors."""
    candidates = count(2**30 + 3, 4)
    return (p for p in candidates if gmpy2.is_prime(p // 2) and gmpy2.is_prime(p))


@lru_cache(maxsize=256)
def _prime(source: Backend, p: int) -> Prime | None:
    field = GF(p)
    if not isinstance(source, Extension):
        return Prime(source, p, [field.one()])
    if source.modulus.denominator() % p == 0:
        return None
    factors = source.modulus.change_ring(field).factor()
    if any(power > 1 for _, power in factors):
        return None
    roots = [
        -f[0] if f.degree() == 1 else GF(p ** f.degree(), "a", modulus=f).gen() for f, _ in factors
    ]
    return Prime(source, p, roots)
