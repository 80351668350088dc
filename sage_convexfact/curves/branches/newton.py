r"""
Lift one factor by Newton's iteration on its key (Guàrdia, Nart and Pauli).

If `P = a_0 + a_1 \phi + \cdots`, the next key is `\phi + a_0/a_1` modulo `\phi`. The height of its
value above the cluster's separation doubles. A key of value `h` at the roots of a factor agrees
with that factor below `v_\lambda = h - \mathrm{gap}`.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import ceil

from ...arithmetic.strip import Strip
from ...errors import CertificateError
from .keys import Key, level, plus, tight
from .types import Cluster

#: Returns a monic polynomial with one edge, to a width.
Supply = Callable[[int], Strip]


def width_for(cluster: Cluster, goal: Fraction, floor: int) -> int:
    """Return the width at which a polynomial with this floor shows if the key reaches a goal."""
    others = (cluster.multiplicity - 1) * cluster.type.degree * cluster.type.slope
    return ceil(max(goal, cluster.separation + 1) + others + cluster.cofactor) - floor


def _last_two(P: Supply, cluster: Cluster, goal: Fraction) -> list[Strip]:
    known = P(width_for(cluster, goal, level(P(1))))
    return list(cluster.key.expansion(known, cluster.multiplicity + 1))[-2:]


def _reached(P: Supply, cluster: Cluster, goal: Fraction) -> Fraction:
    """Return the value of the key at the roots, or the goal if that is less."""
    error = cluster.type.initial(_last_two(P, cluster, goal)[0])
    return min(goal, error.value - cluster.cofactor) if error else goal


def improved(P: Supply, cluster: Cluster, goal: Fraction) -> Key:
    """
    Return a key that has a value of ``goal`` or more at the roots.

    For multiplicity ``n > 1`` this is Schröder's iteration, which tends to the mean of the roots.
    """
    kind, key, n, separation, cofactor = cluster
    known, inverse, accuracy = _reached(P, cluster, goal), None, Fraction(1, kind.ramification)
    backend = key.polynomial.backend
    one, minus = Strip.monomial(backend, kind.slope), -backend.field.one()
    while known < goal:
        target = min(goal, 2 * known - separation)
        error, derivative = _last_two(P, cluster._replace(key=key), target)
        derivative = derivative.scaled(backend.field(n))
        if inverse is None:
            form = kind.initial(derivative)
            if form is None:
                break
            inverse = kind.lift(kind.inverse(form))
        while accuracy < target - known:
            accuracy = min(2 * accuracy, known - separation)
            defect = plus(one, key.product(inverse, derivative, accuracy).scaled(minus))
            inverse = plus(inverse, key.product(inverse, defect, accuracy - cofactor))
        key, known = Key(key.polynomial + tight(key.product(error, inverse, target))), target
    return key


def certified_key(P: Supply, cluster: Cluster, goal: Fraction) -> Key:
    """Improve the key of an irreducible factor, and measure the value that it has reached."""
    key = improved(P, cluster, goal)
    if key is not cluster.key and _reached(P, cluster._replace(key=key), goal) < goal:
        raise CertificateError("a lifted factor does not divide the polynomial; please report this")
    return key
