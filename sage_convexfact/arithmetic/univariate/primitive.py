"""The search for an element that generates an algebra of finite dimension."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sage.matrix.constructor import matrix

from ...sage_types import Matrix, Scalar, Univariate
from ..backends import Backend


def primitive_element(
    ground: Backend,
    candidates: Iterable[Scalar],
    coordinates: Callable[[Scalar], list],
    check: Callable[[Univariate], None] = lambda minimal: None,
) -> tuple[Univariate, Matrix]:
    """
    Return the minimal polynomial of the first candidate whose powers are a basis, and that basis.

    The basis is a matrix, with a row of coordinates for each power. ``check`` sees the minimal
    polynomial of each candidate, and may raise an error.
    """
    for element in candidates:
        minimal, powers = minimal_polynomial(ground, element, coordinates)
        check(minimal)
        if powers.is_square():
            return minimal, powers
    raise AssertionError("the supply of candidates is endless")


def minimal_polynomial(
    ground: Backend, element: Scalar, coordinates: Callable[[Scalar], list]
) -> tuple[Univariate, Matrix]:
    """Also return a row of coordinates for each lower power of the element."""
    powers, size = [element.parent().one()], len(coordinates(element))
    while len(powers) <= size:
        powers.append(powers[-1] * element)
    rows = matrix(ground.field, list(map(coordinates, powers)))
    lower = rows[: rows.rank()]
    return ground.univariate_ring([*(-lower.solve_left(rows[lower.nrows()])), 1]), lower
