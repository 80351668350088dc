"""Resultants of lists of terms: by interpolation, or else by a sequence of remainders."""

from __future__ import annotations

from fractions import Fraction
from itertools import count, islice
from math import floor, prod

import numpy as np
from sage.rings.number_field.number_field_base import NumberField

from ..arithmetic.backends import Backend
from ..arithmetic.backends.extension import Extension
from ..arithmetic.backends.rational import Rationals, content_and_primitive
from ..arithmetic.integers import norm
from ..arithmetic.sparse.exact import Exact
from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.words import has_kernel
from ..job import require_size
from ..reductions.other_fields.extensions import with_points
from ..reductions.other_fields.places import primes
from ..reductions.other_fields.reconstruction import chinese, nearest_zero
from ..sage_types import Scalar, Univariate
from .subresultants import resultant_of_rows

# With fewer terms than this part of the box, to interpolate would be to fill it for nothing.
_THIN = 50
# In three variables or more, the resultant must fit a box of this size.
_SMALL_BOX = 5000


def resultant(F: Sparse, G: Sparse, variable: int) -> Sparse:
    """Eliminate a variable from two non-zero polynomials. The answer may have no term."""
    m, n = (int(P.exponents[variable].max()) for P in (F, G))
    if not (m and n):
        return (Exact(F) ** n * Exact(G) ** m).terms
    found = _by_substitution(F, G, variable)
    if found is not None:
        return found
    require_size(m * n)  # the operations of Euclid's algorithm, counted as if they were words
    return resultant_of_rows(Exact(F).rows(variable), Exact(G).rows(variable)).terms


def _by_substitution(A: Sparse, B: Sparse, variable: int) -> Sparse | None:
    others = [k for k in range(A.variables) if k != variable]
    a, b = (P.exponents.max(axis=1).tolist() for P in (A, B))
    # Kronecker's substitution puts the other variables in one.
    radices = [a[k] * b[variable] + b[k] * a[variable] + 1 for k in others] or [1]
    if prod(radices) > min(max(*radices, _SMALL_BOX), 2**31):
        return None
    if A.cells + B.cells > _THIN * (len(A) + len(B)):
        return None
    forms = np.zeros((2, A.variables), np.int64)
    forms[0, others], forms[1, variable] = np.cumprod([1, *radices])[: len(others)], 1
    f = plane_resultant(A.moved(forms @ A.exponents), B.moved(forms @ B.exponents))
    R = Sparse.of_univariate(A.backend, f, 1)
    digits = R.exponents // forms[0, others, None] % np.array(radices[: len(others)], int)[:, None]
    return R.moved(digits).spread(others, A.variables)


def plane_resultant(F: Sparse, G: Sparse) -> Univariate:
    """Eliminate the second variable, over a finite field or one of characteristic 0."""
    backend = F.backend
    step = max(int(np.gcd.reduce(np.concatenate([F.exponents[0], G.exponents[0]]))), 1)
    F, G = (P.moved(P.exponents // np.array([[step], [1]])) for P in (F, G))
    (a, m), (b, n) = (P.exponents.max(axis=1).tolist() for P in (F, G))
    length = _degree_bound(F, G, m, n) + 1
    # The work of interpolation is counted as if it were an array.
    require_size(max(length**2 // 64, length * step, (a + b + 1) * (m + n + 1)) * backend.words)
    if isinstance(backend.base, Rationals) and has_kernel():
        deflated = _modulo_primes(F, G, length)
    else:
        larger = with_points(backend, length + a + b)
        values = _interpolated(larger.large, _rows(larger.up(F)), _rows(larger.up(G)), length)
        lower = larger.down(Sparse(larger.large, np.arange(length)[None], values))
        assert lower is not None  # a resultant lies in the field of the coefficients
        deflated = lower.coefficients
    coefficients = backend.zeros((length - 1) * step + 1)
    coefficients[::step] = deflated
    return backend.to_univariate(coefficients)


def _degree_bound(F: Sparse, G: Sparse, m: int, n: int) -> int:
    """At any slope, each term of Sylvester's determinant has the same bound on its weight."""
    polygons = F.terms.polygon, G.terms.polygon
    slopes = {Fraction(0), *(e.slope for P in polygons for e in P.edges if e.direction[0] < 0)}
    tops = ((slope, *(P.lambda_range(slope)[1] for P in polygons)) for slope in slopes)
    return max(min(floor(n * d + m * e - m * n * slope) for slope, d, e in tops), 0)


def _rows(F: Sparse) -> np.ndarray:
    j, i = F.exponents
    array = F.backend.zeros(int(i.max()) + 1, int(j.max()) + 1)
    array[i, j] = F.coefficients
    return array


def _modulo_primes(F: Sparse, G: Sparse, length: int) -> np.ndarray:
    """Take enough primes for a bound on Sylvester's determinant."""
    backend = F.backend
    (c, A), (d, B) = (content_and_primitive(_rows(P)) for P in (F, G))
    m, n, scale = len(A) - 1, len(B) - 1, 1
    bits = (norm(A) ** n * norm(B) ** m).bit_length() + 2
    if isinstance(backend, Extension):  # the determinant has so many powers of the generator
        powers, modulus = (m + n) * (backend.degree - 1), backend.modulus.numerator()
        scale = int(modulus.leading_coefficient()) ** powers
        bits += powers * int(2 * max(map(abs, modulus))).bit_length()
    require_size(length * backend.degree * (bits // 64))
    images = []
    for prime in primes(backend):
        pairs = [(at.backend, at.reduce_array(A), at.reduce_array(B)) for at in prime.places]
        if all(first[-1].any() and second[-1].any() for _, first, second in pairs):
            images.append((prime.joined([_interpolated(*pair, length) for pair in pairs]), prime.p))
            bits -= prime.p.bit_length() - 1
            if bits <= 0:
                break
    assert isinstance(backend.base, Rationals)
    integers = nearest_zero(*chinese(images), scale).astype(object)
    return backend.base.times_ratio(integers, c**n * d**m / scale)


def _interpolated(backend: Backend, A: np.ndarray, B: np.ndarray, length: int) -> np.ndarray:
    if backend.word_field is not None:
        return backend.word_field.resultant(A, B, length)
    ring = backend.univariate_ring
    first, second = (list(map(backend.to_univariate, array)) for array in (A, B))
    if backend.characteristic:
        supply = (backend.to_sage(backend.numbered(k))[0] for k in count())
    else:
        supply = (backend.field((-1) ** k * ((k + 1) // 2)) for k in count())
    points = list(islice((a for a in supply if first[-1](a) and second[-1](a)), length))
    slope = _fractions([(ring.one(), ring([-a, 1])) for a in points])[0]
    summands = []
    for a in points:
        f, g = (ring([row(a) for row in rows]) for rows in (first, second))
        summands.append((ring(_of_univariates(f, g) / slope(a)), ring([-a, 1])))
    return backend.from_sage(_fractions(summands)[0].padded_list(length))


def _of_univariates(f: Univariate, g: Univariate) -> Scalar:
    if not (f.degree() and g.degree()):  # Sage's rings differ on constants
        return f[0] ** g.degree() * g[0] ** f.degree()
    if isinstance(f.base_ring(), NumberField):  # PARI wants a variable above the field's
        f, g = f.change_variable_name("x"), g.change_variable_name("x")
    return f.resultant(g)


def _fractions(summands: list[tuple[Univariate, Univariate]]) -> tuple[Univariate, Univariate]:
    """Add numerators over denominators, with no cancelling."""
    if len(summands) == 1:
        return summands[0]
    half = len(summands) // 2
    (a, b), (c, d) = _fractions(summands[:half]), _fractions(summands[half:])
    return a * d + b * c, b * d
