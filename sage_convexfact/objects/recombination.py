r"""
The recombination problem of a polynomial as it stands, with its matrices.

Each irreducible factor `F_j` of `F` is a product `\prod_i \mathcal{F}_i^{v_{ji}}` of
analytic factors, up to a factor in `x`. The vectors `v_j` span the common kernel of
the paper's maps `\phi` and `\psi`.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from sage.misc.latex import latex
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

from ..analytic.facto import Side
from ..arithmetic.backends import Backend
from ..arithmetic.content import split_content
from ..arithmetic.strip import Strip
from ..arithmetic.terms import Terms
from ..conversion.bivariate import read_series, write
from ..conversion.fields import require_univariate_factoring
from ..conversion.input import flat_ring_of, normalizing_scale
from ..conversion.prime_field import prime_coordinates
from ..errors import DegenerateError
from ..recombination.kernel import sage_matrix
from ..recombination.problem import Problem
from ..recombination.residues import phi, psi, psi_is_needed, psi_size
from ..reduction.edges import require_separable_residuals, sides_of, solve_from_sides
from ..reduction.factorization import certified_factors
from .call import job_for, private_randomness
from .convex_polynomial import ConvexPolynomial
from .lambda_adic import truncated_factors
from .value import Value

# Where ψ adds nothing to φ, its matrix is built only up to this many words.
_OPTIONAL_PSI_SIZE = 10**7


class Recombination(Value):
    r"""
    The linear algebra that groups the analytic factors of `F` into its true factors.

    INPUT:

    - ``F`` -- a polynomial in two variables, of positive degree in `y`, whose lower edges
      have separable residual polynomials

    The slope is the average slope of ``F``, and the coordinates are not changed.

    EXAMPLES::

        sage: from sage_convexfact import Recombination
        sage: R.<x, y> = GF(101)[]
        sage: problem = Recombination((y^2 - 1 - x)*(y + 2 + x^2)); problem
        Recombination of the 3 analytic factors of
        x^2*y^2 - x^3 + y^3 - x^2 - x*y + 2*y^2 - 2*x - y - 2
        sage: problem.basis()
        [(1, 0, 1), (0, 1, 0)]
        sage: problem.phi_matrix().left_kernel().basis_matrix()
        [1 0 1]
        [0 1 0]
        sage: TestSuite(problem).run()
    """

    def __init__(self, F: Any) -> None:
        self._polynomial = F = F.polynomial() if isinstance(F, ConvexPolynomial) else F
        self._ring = flat_ring_of(F)
        terms, self._names, _ = read_series(F)
        self._backend = backend = terms.backend
        require_univariate_factoring(backend)
        if not terms.i.any():
            raise ValueError(f"recombination needs a polynomial that involves {self._names[1]}")
        #: 1 if y is a factor. It needs no lifting, and comes first.
        self._order, self._x_order = terms.polygon.left_end[0], terms.polygon.extent(0, 1)[0]
        if self._order > 1:
            raise DegenerateError(f"{self._names[1]}^2 divides F, which must be separable")
        require_separable_residuals(terms)
        terms = terms.normalized()
        content, primitive = split_content(terms.strip(terms.polygon.average_slope))
        self._content = Terms.along(backend, (0, 1), content)
        self._primitive = Terms.of_strip(primitive)
        with private_randomness():
            self._sides: list[Side] = sides_of(self._primitive)
        self._size = self._order + sum(len(side.residuals) for side in self._sides)

    def _arguments(self) -> tuple:
        return (self._polynomial,)

    def _repr_(self) -> str:
        plural = "s" * (self._size > 1)
        return f"Recombination of the {self._size} analytic factor{plural} of {self._polynomial}"

    def _latex_(self) -> str:
        return rf"\operatorname{{Recombination}}\left({latex(self._polynomial)}\right)"

    @cached_property
    def _problem(self) -> Problem:
        polygon = self._primitive.polygon
        return Problem(self._primitive.strip(polygon.average_slope), polygon, self._sides)

    @cached_property
    def _solution(self) -> list[tuple[list[int], Terms]]:
        """The analytic factors in each true factor, and that factor."""
        solution = [([0], _monomial(self._backend, 1, 0))] * self._order
        if self._sides:
            with job_for("residues").running(), private_randomness():
                pieces = solve_from_sides(self._primitive, self._sides)
            for polynomial, _, members in pieces:
                factor = Terms.of_strip(polynomial)
                lowered = factor.times_monomial(0, -factor.polygon.extent(0, 1)[0])
                solution.append(([k + self._order for k in members], lowered))
        return solution

    def _matrix(self, backend: Backend, values: np.ndarray | None) -> Any:
        """Return the matrix without its zero columns, and with a zero row for a factor ``y``."""
        if values is None:
            return sage_matrix(backend, backend.zeros(self._size, 0))
        values = values[:, backend.nonzero(values).any(axis=0)]
        zero_row = backend.zeros(self._order, values.shape[1])
        return sage_matrix(backend, np.concatenate([zero_row, values]))

    def analytic_factors(self) -> list:
        r"""
        Return the monic `\mathcal{F}_i`, to relative precision `d_\lambda(F) - v_\lambda(F)`.

        EXAMPLES::

            sage: from sage_convexfact import Recombination
            sage: R.<x, y> = QQ[]
            sage: Recombination((y^2 - 1 - x)*(y + 2 + x)).analytic_factors()
            [y - 1 - 1/2*x + 1/8*x^2, y + 1 + 1/2*x - 1/8*x^2, y + 2 + x]
        """
        F = self._problem.F
        if self._sides:
            self._problem.lift(F.width)
        factors = [Strip.monomial(F.backend, F.slope, 1)] * self._order
        low, high = self._primitive.polygon.lambda_range(F.slope)
        return truncated_factors(factors + self._problem.analytic_factors, high - low, self._names)

    def phi_matrix(self) -> Any:
        r"""
        Return the matrix of `\phi` over the base field, with a row for each analytic factor.

        Its left kernel is where the residues of `G_\mu / F` have derivative zero
        (Proposition 11). Columns of zeros are left out.

        EXAMPLES::

            sage: from sage_convexfact import Recombination
            sage: R.<x, y> = QQ[]
            sage: Recombination((y^2 - 1 - x)*(y + 2 + x)).phi_matrix().left_kernel().basis_matrix()
            [1 1 0]
            [0 0 1]
        """
        problem = self._problem
        values = phi(problem.F, problem.residue_numerators()) if self._sides else None
        return self._matrix(self._backend, values)

    def niederreiter_matrix(self) -> Any:
        r"""
        Return the matrix of `\psi` over the prime field, with a row for each analytic factor.

        The map is `G_\mu^p + \partial_y^{p-1}(G_\mu F^{p-1})` (Proposition 12). Columns of zeros
        are left out. The matrix has no columns in characteristic 0, nor when `p` is so large
        that `\psi` vanishes on the kernel of `\phi` and would need over `10^7` words.

        EXAMPLES:

        Here the kernel of `\phi` is too large, and `\psi` cuts it down::

            sage: from sage_convexfact import Recombination
            sage: R.<x, y> = GF(3)[]
            sage: problem = Recombination(y^2 - 1 - x^3)
            sage: problem.phi_matrix().nullity(), problem.niederreiter_matrix().nullity()
            (2, 1)
        """
        problem, backend = self._problem, self._backend
        F, values = problem.F, None
        is_small = 0 < psi_size(F, self._size) <= _OPTIONAL_PSI_SIZE
        if self._sides and (psi_is_needed(F) or is_small):
            values = psi(F, problem.residue_numerators())
        return self._matrix(*prime_coordinates(backend, values))

    def basis(self) -> list:
        r"""
        Return the vectors `v_j`, of zeros and ones: the reduced echelon basis of the kernel.

        EXAMPLES::

            sage: from sage_convexfact import Recombination
            sage: R.<x, y> = QQ[]
            sage: Recombination((y^2 - 1 - x)*(y + 2 + x)).basis()
            [(1, 1, 0), (0, 0, 1)]
        """
        return [
            vector(ZZ, [int(k in members) for k in range(self._size)])
            for members, _ in self._solution
        ]

    def factors(self) -> list:
        """
        Return the irreducible factors, whose product is ``F`` up to a constant.

        There is one for each vector of :meth:`basis`. Any factors in `x` alone follow.

        EXAMPLES::

            sage: from sage_convexfact import Recombination
            sage: R.<x, y> = QQ[]
            sage: Recombination((y^2 - 1 - x)*(y + 2 + x)).factors()
            [y^2 - x - 1, x + y + 2]
        """
        with private_randomness():
            content = certified_factors(self._content)
        factors = [factor for _, factor in self._solution]
        factors += [factor for factor, power in content for _ in range(power)]
        if not self._ring.invertible[0]:
            factors += [_monomial(self._backend, 0, 1)] * self._x_order
        return list(map(self._normalized, factors))

    def _normalized(self, factor: Terms) -> Any:
        leading = max(factor.polygon.vertices, key=lambda v: self._ring.sort_key([v[1], v[0]]))
        scale = normalizing_scale(factor, factor.coefficient(leading))
        return write(factor.scaled(scale), self._ring.ring)


def _monomial(backend: Backend, i: int, j: int) -> Terms:
    return Terms(backend, np.array([i]), np.array([j]), backend.one)
