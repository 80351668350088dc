"""The search for an element that generates an algebra of finite dimension."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sage.matrix.constructor import matrix

from ..arithmetic.backends import Backend
from ..sage_types import Matrix, Scalar, Univariate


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
        powers, size = [element.parent().one()], len(coordinates(element))
        while len(powers) <= size:
            powers.append(powers[-1] * element)
        rows = matrix(ground.field, list(map(coordinates, powers)))
        degree = rows.rank()
        minimal = ground.univariate_ring([*(-rows[:degree].solve_left(rows[degree])), 1])
        check(minimal)
        if degree == size:
            return minimal, rows[:size]
    raise AssertionError("the supply of candidates is endless")
