"""The field that the coefficients of an expression generate, inside that of its constants."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import cache
from itertools import count
from random import Random
from typing import Any

from sage.libs.pari import pari
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from ...arithmetic.backends import backend_for
from ...arithmetic.univariate.primitive import minimal_polynomial
from ...compat import number_field_of
from ...sage_types import Field, Scalar
from .atoms import Atom


class Constants:
    """The ``field`` of some algebraic atoms, and the ``elements`` that they are in it."""

    def __init__(self, atoms: list[Atom]) -> None:
        numbers = [atom.number for atom in atoms]
        self.field, self.elements, self.embedding = number_field_of(numbers)
        # A basis of products of the atoms: each adds its powers, as long as they are new.
        basis, symbols = [self.field.one()], [SR.one()]
        for k, (c, atom) in enumerate(zip(self.elements, atoms), 1):
            size, degree = len(basis), number_field_of(numbers[:k])[0].degree()
            while len(basis) < degree:
                basis += [b * c for b in basis[-size:]]
                symbols += [symbol * atom.expression for symbol in symbols[-size:]]
        self.symbolic = _in_terms_of(basis, symbols)

    def subfield(self, elements: list) -> tuple[Field, Callable, Callable]:
        """Return the field that some elements generate, with the maps from it and to it."""
        K, irrational = self.field, list(dict.fromkeys(c for c in elements if c not in QQ))
        if not irrational:
            return QQ, K, QQ
        if all(any(_are_proportional(c, a) for c in irrational) for a in self.elements):
            return K, K, K
        rng = Random(0)
        for size in count(1):
            c = sum(rng.randint(1, size) * each for each in irrational)
            minimal, powers = minimal_polynomial(backend_for(QQ), c, lambda a: a.list())
            if powers.is_square():
                return K, K, K
            if powers.stack(matrix(QQ, [a.list() for a in irrational])).rank() == powers.nrows():
                break
        small = QQ.extension(minimal, "b", check=False)
        ours, theirs = ([a**k for k in range(small.degree())] for a in (c, small.gen()))
        return small, _in_terms_of(theirs, ours), _in_terms_of(ours, theirs)


def _are_proportional(a: Scalar, b: Scalar) -> bool:
    f, g = a.polynomial(), b.polynomial()
    return f * g.leading_coefficient() == g * f.leading_coefficient()


def _in_terms_of(basis: list, images: list) -> Callable[[Scalar], Any]:
    """Return the linear map that has these images on independent elements of a number field."""
    # A solution is short, and is found far sooner than the inverse of this matrix.
    columns = pari.matrix(
        len(basis), len(basis[0].list()), [c for b in basis for c in b.list()]
    ).mattranspose()

    @cache
    def image(c: Scalar) -> Any:
        if c in QQ:
            return QQ(c) * images[0]
        weights = columns.matsolve(pari(c.list()).Col())
        return sum(map(operator.mul, map(QQ, weights), images))

    return image
