"""Equality, hashing and pickling for objects that are determined by a few arguments."""

from __future__ import annotations

from sage.structure.element import parent
from sage.structure.sage_object import SageObject

from ..sage_types import SagePolynomial


class Value(SageObject):
    """
    An immutable object that ``type(self)(*self._arguments())`` builds again.

    A pickle holds those arguments and nothing of the engine, so that it loads in
    every later release.
    """

    def _arguments(self) -> tuple:
        raise NotImplementedError

    def _key(self) -> tuple:
        # With the parents first, elements of different rings are never compared.
        return tuple(map(parent, self._arguments())), self._arguments()

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._key() == other._key()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple:
        return type(self), self._arguments()


class PolynomialWrapper(Value):
    """A value that stands for its polynomial, wherever one is asked for."""

    _polynomial: SagePolynomial

    def _arguments(self) -> tuple:
        return (self._polynomial,)


def unwrapped(F: SagePolynomial) -> SagePolynomial:
    """Return the polynomial of a ``ConvexPolynomial``, and anything else as it is."""
    return F._polynomial if isinstance(F, PolynomialWrapper) else F
