"""The rationals. An entry is an integer where possible, and a GMP rational otherwise."""

from __future__ import annotations

from math import lcm
from operator import attrgetter

import gmpy2
import numpy as np
from sage.rings.integer import Integer

from ..integers import convolve_integers
from ..layout import Layout, Shape, object_array
from .base import Backend


def clear_denominators(array: np.ndarray) -> tuple[np.ndarray, int]:
    """Write an array of rationals as an array of integers over their least denominator."""
    entries = array.ravel().tolist()
    if gmpy2.mpq not in set(map(type, entries)):
        return array, 1
    denominator = lcm(*map(int, set(map(attrgetter("denominator"), entries))))
    numerators = [entry.numerator * (denominator // entry.denominator) for entry in entries]
    return object_array(numerators).reshape(array.shape), denominator


def over_denominator(numerators: np.ndarray, denominator: int) -> np.ndarray:
    """Divide an array of integers by an integer."""
    if denominator == 1:
        return numerators
    if not (numerators % denominator).any():
        return numerators // denominator
    return numerators * gmpy2.mpq(1, denominator)


class Rationals(Backend):
    """QQ. It also takes elements of ZZ."""

    def from_sage(self, elements: list) -> np.ndarray:
        return object_array([int(c) if c.is_integer() else gmpy2.mpq(c) for c in elements])

    def to_sage(self, array: np.ndarray) -> list:
        rational = self.field
        return [rational(c if type(c) is gmpy2.mpq else Integer(c)) for c in array.tolist()]

    def convolve(
        self, left: np.ndarray, right: np.ndarray, shape: Shape, layout: Layout
    ) -> np.ndarray:
        (a, a_denominator), (b, b_denominator) = map(clear_denominators, (left, right))
        product = convolve_integers(a, b, shape, layout)
        return over_denominator(product, a_denominator * b_denominator)

    def scale(self, array: np.ndarray, scalar: object) -> np.ndarray:
        if scalar == 1:
            return array
        ratio = gmpy2.mpq(self.field(scalar))
        numerators, denominator = clear_denominators(array)
        return over_denominator(numerators * ratio.numerator, denominator * ratio.denominator)
