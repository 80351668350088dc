"""Polynomials over a finite field in PARI, which keeps many a user's name for itself."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from sage.libs.pari import pari

from ...sage_types import Field
from ..backends import Backend


@lru_cache(maxsize=64)
def generator_in_pari(field: Field) -> Any:
    """Return the generator of a finite field, under a name of our own."""
    modulus = pari(list(map(int, field.modulus()))).Polrev()
    return (modulus * pari(1).Mod(field.characteristic())).ffgen()


def polynomial_in_pari(backend: Backend, coefficients: np.ndarray, variable: str) -> Any:
    """Return the polynomial that has the elements of an array for its coefficients."""
    one = pari(1).Mod(backend.characteristic)
    if backend.degree == 1:
        return pari(list(map(int, coefficients.tolist()))).Polrev(variable) * one
    a = generator_in_pari(backend.field)
    powers = pari([a**k for k in range(backend.degree)]).Col()
    digits = pari.matrix(*coefficients.shape, list(map(int, coefficients.ravel().tolist())))
    return (digits * powers).Vec().Polrev(variable)


def coefficients_from_pari(backend: Backend, f: Any) -> np.ndarray:
    """Undo ``polynomial_in_pari``."""
    if backend.degree == 1:
        return backend.from_sage(list(f.lift().Vecrev()))
    one = generator_in_pari(backend.field) ** 0
    digits = [d for c in f.Vecrev() for d in (c * one).getattr("pol").Vecrev(backend.degree)]
    return backend.base.from_sage(digits).reshape(-1, backend.degree)
