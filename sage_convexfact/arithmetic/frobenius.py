"""The p-th power map on arrays of coefficients, in characteristic p, and its inverse."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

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


def pth_roots(backend: Backend, coefficients: np.ndarray) -> np.ndarray | None:
    """Return the p-th roots of a flat array, or ``None`` if the field lacks one of them."""
    if backend.field.is_finite():
        return _applied(backend, coefficients, backend.degree - 1)
    roots = []
    for coefficient in backend.to_sage(coefficients):
        roots.append(_pth_root(backend, coefficient))
        if roots[-1] is None:
            return None
    return backend.from_sage(roots)


def _pth_root(backend: Backend, element: Any) -> Any:
    z = backend.univariate_ring.gen()
    factor, _ = (z**backend.characteristic - element).factor()[0]
    return -factor[0] / factor[1] if factor.degree() == 1 else None
