"""The p-th power map on arrays of coefficients, in characteristic p, and its inverse."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from .backends import Backend


@lru_cache(maxsize=256)
def frobenius_matrix(backend: Backend, count: int) -> np.ndarray:
    """Return the matrix of ``c -> c^(p^count)`` on the coordinates of a finite field."""
    image = backend.field.gen() ** (backend.characteristic**count)
    return backend.power_matrix(image, backend.degree)


def _applied(backend: Backend, coefficients: np.ndarray, count: int) -> np.ndarray:
    if backend.degree == 1:
        return coefficients
    return backend.base.matmul(coefficients, frobenius_matrix(backend, count))


def frobenius(backend: Backend, coefficients: np.ndarray) -> np.ndarray:
    """Raise a flat array to the power p."""
    if backend.field.is_finite():
        return _applied(backend, coefficients, 1)
    return backend.from_sage([c**backend.characteristic for c in backend.to_sage(coefficients)])


def pth_roots(backend: Backend, coefficients: np.ndarray) -> np.ndarray:
    """Return the p-th roots of a flat array over a finite field, or its algebraic closure."""
    if backend.field.is_finite():
        return _applied(backend, coefficients, backend.degree - 1)
    return backend.from_sage([c.nth_root(backend.characteristic) for c in coefficients.tolist()])


def p_part(number: int, p: int) -> int:
    """Return the greatest power of the characteristic that divides a non-zero number, or 1."""
    return p * p_part(number // p, p) if p and number % p == 0 else 1
