r"""
The product of a polynomial over QQbar and its complex conjugate, with no field that holds both.

Sage would build that field to learn whether a coefficient is 0 or 1. Intervals tell too: a non-zero
algebraic integer of degree `D`, whose conjugates are below `M`, is above `M^{1-D}` (Liouville).
"""

from __future__ import annotations

from collections import defaultdict
from math import lcm

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.real_mpfi import RealIntervalField

from ...arithmetic.backends import backend_for
from ...arithmetic.sparse.polynomial import Sparse
from ...sage_types import Scalar, Univariate


def times_conjugate(G: Sparse, coefficients: list[Univariate], modulus: Univariate) -> Sparse:
    """Multiply ``G`` by its conjugate. It has these coefficients, at a root of the modulus."""
    terms = [(e, c.real(), c.imag()) for e, c in zip(G.exponents.T, G.values())]
    summands = defaultdict(list)
    for k, (e, a, b) in enumerate(terms):
        summands[tuple(2 * e)].append(a * a + b * b)
        for f, c, d in terms[:k]:
            summands[tuple(e + f)].append(2 * (a * c + b * d))

    n, integral = int(modulus.degree()), modulus.monic().numerator()
    scale = lcm(*(int(f.denominator()) for f in coefficients)) * integral[n] ** (n - 1)
    radius = 1 + max(map(abs, modulus.monic()))  # it bounds every root
    size = scale * sum(abs(c) * radius**k for f in coefficients for k, c in enumerate(f))
    bits = int(2 * size**2 + 2).bit_length()
    values = [_settled(_total(each), ZZ(scale**2), bits, n * (n - 1)) for each in summands.values()]
    kept = [k for k, value in enumerate(values) if value is not None]
    exponents = np.array(list(summands), np.int64)[kept].T
    return Sparse(backend_for(AA), exponents, backend_for(AA).from_sage([values[k] for k in kept]))


def _total(values: list[Scalar]) -> Scalar:
    """Sum by halves: Sage refines a sum by recursion."""
    half = len(values) // 2
    return _total(values[:half]) + _total(values[half:]) if half else AA(values[0])


def _settled(value: Scalar, scale: Scalar, bits: int, degree: int) -> Scalar | None:
    """Return a number as a rational if it is one, and ``None`` for 0. ``scale`` makes it whole."""
    for precision in (bits + 64, (degree + 1) * bits + 64):
        interval = _enclosure(value, precision + bits) * scale
        nearest = interval.center().round()
        if not (interval - nearest).contains_zero():
            return value
    return AA(nearest / scale) if nearest else None


def _enclosure(value: Scalar, bits: int) -> Scalar:
    """Return an interval of width below ``2^-bits``. Sage's own aim at a relative width."""
    shifted = value + 2**bits
    return (
        RealIntervalField(3 * bits)(shifted.interval_diameter(ZZ(2) ** (-2 * bits - 2))) - 2**bits
    )
