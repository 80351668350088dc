r"""
Characteristic 0: do the work modulo primes, and rebuild the answer.

Univariate factoring is done over the field itself, and only its result is reduced.
Every true factor then reduces to a union of the same analytic factors, so a prime can
show too many factors but never too few. Images that agree in shape are joined by
Chinese remaindering until their rational reconstructions multiply to `F`. An unlucky
prime is skipped, or its image finds no others to join.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..arithmetic.backends.rational import Rationals, clear_denominators
from ..arithmetic.content import split_content
from ..arithmetic.strip import Strip, product
from ..arithmetic.terms import Terms
from ..job import record, stage
from . import places
from .reconstruction import Remainders


class Piece(NamedTuple):
    """A factor, its multiplicity, and a label that identifies it from one prime to the next."""

    polynomial: Strip
    power: int
    label: tuple[int, ...]


#: Sends a univariate polynomial over the user's field to the field where the work is done.
Reduce = Callable[[Any], Any]

#: Splits a strip whose leading coefficient has constant term 1 into pieces of that kind.
#: It returns nothing if there is no such splitting, and divides by zero at a bad prime.
Task = Callable[[Strip, Reduce], list[Piece]]


def run_in_field(F: Terms, slope: Fraction, task: Task) -> list[Piece]:
    """
    Run a task on a primitive polynomial, modulo primes if that is the faster way.

    The lower boundary of ``F`` starts at ``i = 0``. The pieces are right up to constants.
    """
    if not isinstance(F.backend.base, Rationals):
        return task(F.scaled(~F.coefficient(F.polygon.right_end)).strip(slope), lambda f: f)

    strip = F.strip(slope)
    strip = strip.like(clear_denominators(strip.array)[0], strip.floor)
    images: dict[Hashable, list[Remainders]] = {}
    for prime in places.primes(F.backend):
        try:
            by_place = [_image(F, strip, place, task) for place in prime.places]
        except ZeroDivisionError:
            record("unlucky prime", p=prime.p)
            continue
        if not all(by_place):
            return []
        shapes = {tuple((k, label, f.array.shape[:2]) for f, k, label in each) for each in by_place}
        if any(len(pieces) == 1 and pieces[0].power == 1 for pieces in by_place):
            return [min(by_place, key=len)[0]._replace(polynomial=strip)]
        if len(shapes) > 1:
            record("unlucky prime", p=prime.p)
            continue
        with stage("reconstruction"):
            known = images.setdefault(shapes.pop(), [Remainders() for _ in by_place[0]])
            for remainders, same in zip(known, zip(*by_place)):
                remainders.add(prime.joined([piece.polynomial.array for piece in same]), prime.p)
            if pieces := _rebuilt(strip, by_place[0], known):
                return pieces
    raise OverflowError("the coefficients are too large for the supply of primes")


def _image(F: Terms, strip: Strip, place: places.Place, task: Task) -> list[Piece]:
    image = place.reduce_strip(strip)
    i, j = np.array(F.polygon.vertices).T
    corners = image.array[i, j - image.row_starts()[i]]
    if not image.backend.nonzero(corners).all() or split_content(image)[0].degree():
        raise ZeroDivisionError("the polygon or the content changes modulo this prime")
    right_end = F.polygon.vertices.index(F.polygon.right_end)
    return task(image.scaled(~image.backend.to_sage(corners)[right_end]), place.reduce)


def _rebuilt(F: Strip, images: list[Piece], known: list[Remainders]) -> list[Piece]:
    """Return the pieces over the field, if the primes so far are enough to certify them."""
    pieces = []
    for image, remainders in zip(images, known):
        numerators = remainders.numerators()
        if numerators is None:
            return []
        pieces.append(image._replace(polynomial=F.like(numerators, image.polynomial.floor)))
    whole = product([piece.polynomial.power(piece.power) for piece in pieces])
    return pieces if F.is_proportional_to(whole) else []
