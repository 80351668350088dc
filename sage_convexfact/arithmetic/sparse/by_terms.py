"""
Products and exact quotients term by term, in the C kernel or else in dictionaries.

The kernel takes words where the field has them, and any Python objects otherwise. Integers go as
words too, modulo one prime, when a bound shows that nothing wraps round.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from math import prod
from typing import Any

import gmpy2
import numpy as np

from ...job import current_job, require_size
from ...sage_types import Scalar
from .. import words
from ..backends.rational import Rationals, content_and_primitive
from ..frobenius import frobenius
from ..integers import centred, height, norm, residues
from ..layout import object_array
from ..word_field import WordField
from . import packed
from .packed import Packing
from .polynomial import Sparse, SparseFactors

_PRIME = 2**62 - 57
_INTEGERS = WordField(_PRIME)
# A table may always have this many words: it is no larger than input can be.
_LEAST_LIMIT = 10**6

#: Exponents, and their coefficients: an array of words, or a list of objects.
Listed = tuple[np.ndarray, Any]


def term_product(factors: SparseFactors, degrees: list[int]) -> Sparse:
    """Return the product, lowered, which has these degrees."""
    backend, chain = factors[0][0].backend, _chain(factors)
    field = backend.word_field
    if field is not None:
        listed: list[Listed] = [(G.exponents, field.encode(G.coefficients)) for G in chain]
        exponents, values = _product(field, listed, degrees)
        return Sparse(backend, exponents, field.decode(values))
    if not isinstance(backend, Rationals):
        exponents, values = _product(None, [(G.exponents, G.values()) for G in chain], degrees)
        return Sparse(backend, exponents, backend.from_sage(values))
    contents, arrays = zip(*(content_and_primitive(G.coefficients) for G in chain))
    if words.has_kernel() and prod(map(norm, arrays)) < _PRIME // 2:
        listed = [(G.exponents, residues(array, _PRIME)) for G, array in zip(chain, arrays)]
        exponents, values = _product(_INTEGERS, listed, degrees)
        integers = centred(values, _PRIME).astype(object)
    else:
        listed = [(G.exponents, _long(array)) for G, array in zip(chain, arrays)]
        exponents, values = _product(None, listed, degrees)
        integers = object_array(values)
    return Sparse(backend, exponents, backend.times_ratio(integers, prod(contents)))


def term_quotient(F: Sparse, G: Sparse, most_terms: int = 2**62) -> Sparse | None:
    """
    Return ``F/G``, if ``G`` divides ``F``. Both are lowered.

    The kernel gives up with a ``TimeoutError`` once the quotient has more than so many terms.
    """
    backend, field = F.backend, F.backend.word_field
    divided = partial(_quotient, F, G, most_terms)
    if field is not None:
        found = divided(field, field.encode(F.coefficients), field.encode(G.coefficients))
        return None if found is None else Sparse(backend, found[0], field.decode(found[1]))
    if not isinstance(backend, Rationals):
        found = divided(None, F.values(), G.values(), _field_division())
        return None if found is None else Sparse(backend, found[0], backend.from_sage(found[1]))
    (a, top), (b, bottom) = (content_and_primitive(P.coefficients) for P in (F, G))
    if words.has_kernel() and max(height(top), height(bottom)) < _PRIME // 2:
        found = divided(_INTEGERS, residues(top, _PRIME), residues(bottom, _PRIME))
        if found is None:
            return None
        integers = centred(found[1], _PRIME)
        if int(abs(integers).max()) * norm(bottom) < _PRIME // 2:
            return Sparse(backend, found[0], backend.times_ratio(integers.astype(object), a / b))
    found = divided(None, _long(top), _long(bottom), _integer_division)
    if found is None:
        return None
    return Sparse(backend, found[0], backend.times_ratio(object_array(found[1]), a / b))


def _chain(factors: SparseFactors) -> list[Sparse]:
    """List each factor as often as it is taken. A p-th power has no more terms than its root."""
    chain = []
    for G, power in factors:
        G, p = G.lowered(), G.backend.characteristic
        while p and power >= p:
            power, digit = divmod(power, p)
            chain += [G] * digit
            G = Sparse(G.backend, G.exponents * p, frobenius(G.backend, G.coefficients))
        chain += [G] * power
    return chain


def _long(integers: np.ndarray) -> list:
    return list(map(gmpy2.mpz, integers.tolist()))


def _integer_division(c: Scalar, leading: Scalar) -> tuple | None:
    quotient, remainder = divmod(c, leading)
    return None if remainder else (quotient, -quotient)


def _field_division() -> Callable:
    inverses: list[Scalar] = []

    def divide(c: Scalar, leading: Scalar) -> tuple:
        if not inverses:
            inverses.append(~leading)
        quotient = c * inverses[0]
        return quotient, -quotient

    return divide


def _in_kernel(routine: Callable, field: WordField | None, *arguments: Any) -> Any:
    try:
        return routine(None if field is None else field.description, *arguments)
    except OverflowError as error:  # a table has passed the limit
        require_size(*error.args)
        raise


def _limit() -> int:
    return min(max(current_job().max_size, _LEAST_LIMIT), 2**31)


def _unpacked(found: tuple, variables: int) -> Listed:
    exponents, values = found
    values = values if isinstance(values, list) else np.frombuffer(values, np.uint64)
    return np.frombuffer(exponents, np.int64).reshape(variables, len(values)), values


def _product(field: WordField | None, factors: list[Listed], degrees: list[int]) -> Listed:
    if not (words.has_kernel() and degrees):
        packing = Packing(degrees)
        return packing.unpacked(reduce(packed.times, (packing.packed(*each) for each in factors)))
    listed = [(np.ascontiguousarray(exponents), values) for exponents, values in factors]
    found = _in_kernel(words.kernel().sparse_product, field, listed, np.array(degrees), _limit())
    return _unpacked(found, len(degrees))


def _quotient(
    F: Sparse,
    G: Sparse,
    most_terms: int,
    field: WordField | None,
    top: Any,
    bottom: Any,
    divide: Any = None,
) -> Listed | None:
    room = np.array(F.degrees) - np.array(G.degrees)
    if not words.has_kernel():
        packing = Packing(F.degrees)
        dividend, divisor = packing.packed(F.exponents, top), packing.packed(G.exponents, bottom)
        Q = packed.quotient(dividend, divisor, divide, prod(d + 1 for d in room.tolist()))
        return None if Q is None else packing.unpacked(Q)
    pairs = (np.ascontiguousarray(F.exponents), top), (np.ascontiguousarray(G.exponents), bottom)
    one = None if field else top[0] ** 0
    found = _in_kernel(
        words.kernel().sparse_quotient,
        field,
        *pairs,
        np.array(F.degrees),
        room,
        _limit(),
        most_terms,
        divide,
        one,
    )
    return None if found is None else _unpacked(found, F.variables)
