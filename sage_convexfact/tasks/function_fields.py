r"""
Factoring over a separable extension `K = k(s)` of a field with parameters, by one norm.

Make `F` monic in `y`, and put `y + us` for `y`, with a new variable `u`. The conjugates of an
irreducible factor `G` are then distinct, so its norm `H` is irreducible over `k` (Trager). Put
`y - us` for `y` in `H`: that frees `G` of `u`, and none of its conjugates. So `G` is the leading
coefficient in `u`, and no gcd is taken over `K`, where fractions swell.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..arithmetic.backends import backend_for
from ..arithmetic.sparse.polynomial import Sparse, SparseFactors
from ..conversion.converters import converter_for
from ..conversion.polynomials import Converter
from ..job import record, require_size
from ..reductions.interpolation.monic_coordinates import MonicCoordinates
from ..sage_types import Field, SagePolynomial

#: Returns the irreducible factors of a polynomial that a converter has read.
Factorer = Callable[[Sparse, Converter], SparseFactors]


def factors_by_norm(F: Sparse, factor: Factorer) -> SparseFactors:
    """Factor over a ``Tower``, given a way to factor over the constants of its base."""
    coordinates, K = MonicCoordinates([F]), F.backend.field
    U, n = coordinates.forward(F), int(K.degree())
    require_size((n * U.degrees[0]) ** 2 * U.backend.words)
    flat = _Flat(K, U.variables)
    s, u, y = flat.s, flat.u, flat.y
    (N,) = flat.converter.read([flat.norm(flat.lifted(U).subs({y: y + u * s}))])
    record("norm", terms=len(N))
    factors = []
    for H, power in factor(N, flat.converter):
        degree = H.degrees[flat.below.parameters + 2] // n
        if degree:
            freed = flat.converter.write(H.lowered()).subs({y: y - u * s})
            G = flat.lowered(freed.coefficient({u: (n - 1) * degree}))
            factors.append((coordinates.back(G).canonical(), power))
    return factors


class _Flat:
    """A ring over constants, in the parameters, ``s``, ``u``, ``y`` and the other variables."""

    def __init__(self, K: Field, variables: int) -> None:
        self._field = K
        ring = PolynomialRing(K.base_ring(), variables + 2, "x", implementation="generic")
        self.below = converter_for(ring)
        self._ring = PolynomialRing(self.below.constants.field, self.below.variables, "x")
        self.converter = converter_for(self._ring)
        self.s, self.u, self.y = self._ring.gens()[self.below.parameters :][:3]
        self._modulus = self._cleared(K.modulus()(ring.gen()))

    def _cleared(self, F: SagePolynomial) -> SagePolynomial:
        return self.converter.write(*self.below.read([F]))

    def lifted(self, F: Sparse) -> SagePolynomial:
        """Return a multiple of a polynomial over the tower."""
        terms = zip(F.exponents.T.tolist(), F.values())
        lifted = {(k, 0, *e): a for e, c in terms for k, a in c.lift().dict().items()}
        return self._cleared(self.below.flat.ring(lifted))

    def lowered(self, F: SagePolynomial) -> Sparse:
        """Return a multiple of a polynomial without ``u``, over the tower."""
        K = self._field
        rows: dict[tuple, dict] = defaultdict(dict)
        for (k, _, *e), a in self.below.write(*self.converter.read([self._rest(F)])).dict().items():
            rows[tuple(e)][k] = a
        backend = backend_for(K)
        values = [K(K.polynomial_ring()(row)) for row in rows.values()]
        return Sparse(backend, np.array(list(rows), np.int64).T, backend.from_sage(values))

    def _rest(self, F: SagePolynomial) -> SagePolynomial:
        """Return the remainder by the modulus, times a polynomial in the parameters."""
        s, n = self.s, self._field.degree()
        leading = self._modulus.coefficient({s: n})
        while (degree := F.degree(s)) >= n:
            F = F * leading - F.coefficient({s: degree}) * s ** (degree - n) * self._modulus
        return F

    def norm(self, F: SagePolynomial) -> SagePolynomial:
        """Return the determinant of the product by ``F``, times the same."""
        n, rows = self._field.degree(), []
        for _ in range(n):
            F = self._rest(F)
            rows.append([F.coefficient({self.s: k}) for k in range(n)])
            F *= self.s
        matrices = MatrixSpace(self._ring, n, implementation="generic")
        return matrices(rows).determinant(algorithm="df")
