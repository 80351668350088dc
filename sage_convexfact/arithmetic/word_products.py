"""Products modulo a word-size prime, by the C kernel or, without it, by GMP."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .integers import convolve_naturals
from .layout import Layout, Shape

try:
    from ..kernel import _words
except ImportError:  # installed with no compiler
    AVAILABLE_PATHS = ["library"]
else:
    AVAILABLE_PATHS = ["avx2"] * _words.has_avx2() + ["portable", "library"]

_path = AVAILABLE_PATHS[0]


def multiplication_path() -> str:
    r"""
    Return how polynomials are multiplied modulo word-size primes.

    OUTPUT: one of

    - ``'avx2'`` -- the C kernel, with vector instructions
    - ``'portable'`` -- the C kernel, on a processor without AVX2
    - ``'library'`` -- GMP, since the package was installed with no C compiler

    EXAMPLES::

        sage: from sage_convexfact import multiplication_path
        sage: multiplication_path() in ('avx2', 'portable', 'library')
        True
    """
    return _path


@contextmanager
def using_path(path: str) -> Iterator[None]:
    """Force one of ``AVAILABLE_PATHS``, so that tests and benchmarks can compare them."""
    global _path
    if path not in AVAILABLE_PATHS:
        raise ValueError(f"the path {path!r} is not among those available: {AVAILABLE_PATHS}")
    previous, _path = _path, path
    try:
        yield
    finally:
        _path = previous


def convolve(
    left: np.ndarray, right: np.ndarray, shape: Shape, layout: Layout, p: int
) -> np.ndarray:
    """Return the rows of the product that ``layout`` and ``shape`` select."""
    if _path == "library":
        return (convolve_naturals(left, right, shape, layout, p) % p).astype(np.uint64)
    product = np.empty(shape, np.uint64)
    _words.convolve(left, right, product, p, layout, _path == "avx2")
    return product


def matmul(left: np.ndarray, right: np.ndarray, p: int) -> np.ndarray:
    """Return a product of matrices."""
    if _path == "library" or not (left.size and right.size):
        exact = np.uint64 if len(right) * p * p < 2**64 else object
        return (left.astype(exact) @ right.astype(exact) % p).astype(np.uint64)
    product = np.empty((len(left), right.shape[1]), np.uint64)
    _words.dot_rows(left, np.ascontiguousarray(right.T), product, p)
    return product


def multiply(left: np.ndarray, right: np.ndarray, p: int) -> np.ndarray:
    """Return the elementwise product of arrays, which are broadcast."""
    left, right = np.broadcast_arrays(left, right)
    if _path == "library" or not left.size:
        return (left.astype(object) * right.astype(object) % p).astype(np.uint64)
    product = np.empty(left.shape, np.uint64)
    _words.multiply(left.ravel()[None], right.ravel()[None], product.reshape(1, -1), p)
    return product


def overlay(
    left: np.ndarray, right: np.ndarray, shape: Shape, skip: int, subtract: bool, p: int
) -> np.ndarray | None:
    """Do the work of ``Backend.overlay`` in one pass, where the kernel can."""
    if _path == "library" or not (left.size and right.size):
        return None
    total = np.empty(shape, np.uint64)
    _words.overlay(left, right, total, p, skip, subtract)
    return total
