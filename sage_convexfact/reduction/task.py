"""
A piece of work that can be done in another field, and brought back.

Over QQ, number fields and function fields, series swell as they are lifted. So the
univariate factoring is done over the field itself, and the rest in its residue fields.
Every true factor reduces to a union of the same analytic factors. An image can therefore
show too many factors, but never too few, and one that is unlucky costs time only.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..arithmetic.content import split_content
from ..arithmetic.strip import Strip, product
from ..polygon.polygon import Polygon


class Piece(NamedTuple):
    """A factor, its multiplicity, and a label that identifies it from one image to the next."""

    polynomial: Strip
    power: int
    label: tuple[int, ...]


#: Sends a univariate polynomial over the user's field to the field where the work is done.
Reduce = Callable[[Any], Any]

#: Splits a strip, whose leading coefficient has lowest term 1, into pieces of that kind.
#: It returns nothing if there is no such splitting, and divides by zero on an unlucky image.
Task = Callable[[Strip, Reduce], list[Piece]]


def require_faithful(image: Strip, polygon: Polygon) -> None:
    """Raise ``ZeroDivisionError`` unless the image of a primitive polynomial is one like it."""
    i, j = np.array(polygon.vertices).T
    corners = image.array[i, j - image.row_starts()[i]]
    if not image.backend.nonzero(corners).all() or split_content(image)[0].degree():
        raise ZeroDivisionError("the image has another polygon, or a content")


def signature(pieces: list[Piece]) -> tuple:
    """Return what the images of one splitting have in common."""
    return tuple((power, label, strip.array.shape[:2]) for strip, power, label in pieces)


def is_whole(pieces: list[Piece]) -> bool:
    return len(pieces) == 1 and pieces[0].power == 1


def multiply_to(F: Strip, pieces: list[Piece]) -> bool:
    """Whether the product of the pieces is ``F``, up to a constant."""
    return F.is_proportional_to(product([strip.power(power) for strip, power, _ in pieces]))
