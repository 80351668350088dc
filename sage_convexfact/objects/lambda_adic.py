r"""
Factorization in `K((x))[y]`, to a relative `\lambda`-precision.

The factors are the branches of the curve `F = 0` above `x = 0`.
"""

from __future__ import annotations

from fractions import Fraction
from math import floor
from typing import Any

from sage.misc.latex import latex

from ..analytic.facto import facto, partial_facto
from ..arithmetic.division import made_monic
from ..arithmetic.strip import Strip
from ..arithmetic.terms import Terms
from ..conversion.bivariate import laurent_in_x, read_series, write
from ..conversion.series_fields import require_factoring, series_coefficients, univariate_factors
from ..errors import PrecisionError
from ..reduction.edges import require_separable_residuals, sides_of
from .arguments import fraction
from .call import private_randomness
from .value import Value, unwrapped


def truncated_factors(factors: list[Strip], sigma: Fraction, ring: Any) -> list:
    """Return elements of ``K[x^±1][y]``, each cut at ``sigma`` above its own valuation."""
    exact = [(Terms.of_strip(factor), factor.slope) for factor in factors]
    return [write(F.truncated(slope, F.valuation(slope) + sigma), ring) for F, slope in exact]


class LambdaAdicFactorizer(Value):
    r"""
    The paper's ``PartialFacto`` and ``Facto``, for one polynomial.

    INPUT:

    - ``F`` -- a non-zero element of `K[x, y]`, `K[[x]][y]` or `K((x))[y]`, monic or not

    EXAMPLES:

    The two branches of a node::

        sage: from sage_convexfact import LambdaAdicFactorizer
        sage: R.<x, y> = QQ[]
        sage: node = LambdaAdicFactorizer(y^2 - x^2 - x^3); node
        Lambda-adic factorizer of -x^3 - x^2 + y^2
        sage: node.facto(1, 2)
        [y - x - 1/2*x^2 + 1/8*x^3, y + x + 1/2*x^2 - 1/8*x^3]
        sage: TestSuite(node).run()

    A series must be known far enough::

        sage: S.<t> = QQ[[]]; T.<w> = S[]
        sage: LambdaAdicFactorizer(w^2 - (t^2 + t^3 + O(t^4))).facto(1, 2)
        Traceback (most recent call last):
        ...
        PrecisionError: the coefficient of w^0 is known modulo t^4, and is needed modulo t^5
    """

    def __init__(self, F: Any) -> None:
        self._polynomial = F = unwrapped(F)
        self._terms, self._names, self._precisions, self._field = read_series(F)
        if not len(self._terms):
            raise ArithmeticError("factorization of 0 is not defined")
        require_factoring(series_coefficients(self._field))

    def _arguments(self) -> tuple:
        return (self._polynomial,)

    def _key(self) -> tuple:
        # Series that agree as far as both are known compare equal, yet answer differently.
        return super()._key(), tuple(self._precisions.items())

    def _repr_(self) -> str:
        return f"Lambda-adic factorizer of {self._polynomial}"

    def _latex_(self) -> str:
        return rf"\operatorname{{Facto}}\left({latex(self._polynomial)}\right)"

    def _require_known(self, i: int, needed: int) -> None:
        if (known := self._precisions.get(i, needed)) < needed:
            x, y = self._names
            raise PrecisionError(
                f"the coefficient of {y}^{i} is known modulo {x}^{known}, "
                f"and is needed modulo {x}^{needed}"
            )

    def _require_strip(self, slope: Fraction, sigma: Fraction) -> None:
        top = self._terms.valuation(slope) + sigma
        for i in self._precisions:
            self._require_known(i, floor(top - i * slope) + 1)

    def partial_facto(self, lam: Any, sigma: Any) -> list:
        r"""
        Return `[P_0, P_1, \ldots, P_k, P_\infty]`, which lift the factors of the initial part.

        The `\lambda`-initial part of `P_0` is a power of `y`, that of `P_\infty` is a term in
        `x`, and the others are powers of distinct irreducible polynomials. All but `P_\infty`
        are monic. Each satisfies `v_\lambda(P^* - P) > v_\lambda(P^*) + \sigma`, where `P^*`
        is the exact factor (Definition 5).

        EXAMPLES::

            sage: from sage_convexfact import LambdaAdicFactorizer
            sage: R.<x, y> = QQ[]
            sage: F = (y - x^2)*(y^2 - x)*(x*y + 3)
            sage: LambdaAdicFactorizer(F).partial_facto(1/2, 2)
            [y - x^2, y^2 - x, x*y + 3]
        """
        slope, precision = fraction(lam, "lambda"), fraction(sigma, "sigma")
        if precision < 0:
            raise PrecisionError(f"sigma = {precision} is negative: sigma >= 0 is needed")
        self._require_strip(slope, precision)
        F, width = self._terms, floor(precision) + 1
        initial = F.initial_part(slope)
        with private_randomness():
            residuals = [
                f**power
                for edge in initial.polygon.lower_edges
                for f, power in univariate_factors(initial.residual(edge))
            ]
            order = initial.polygon.left_end[0]
            factors = partial_facto(F.strip(slope, width), order, residuals, width)
        return truncated_factors(factors, precision, laurent_in_x(self._field, self._names))

    def facto(self, lam: Any, sigma: Any) -> list:
        r"""
        Return the monic irreducible factors `F_i` of `G = F / \mathrm{lc}_y(F)` in `K((x))[y]`.

        The residual polynomial of each lower edge must be separable, and `\sigma` no less than
        the defect `m_\lambda(F)`. Then, with `F_i^*` the exact factors (Theorem 2),

        .. MATH::

            v_\lambda(G - F_1 \cdots F_s) - v_\lambda(G) > \sigma, \qquad
            v_\lambda(F_i^* - F_i) - v_\lambda(F_i^*) > \sigma - m_\lambda(F).

        The factors follow the lower boundary from left to right.

        EXAMPLES::

            sage: from sage_convexfact import LambdaAdicFactorizer
            sage: R.<x, y> = QQ[]
            sage: F = (y - x^2)*(y^2 - x)*(x*y + 3)
            sage: LambdaAdicFactorizer(F).facto(1/2, 2)
            [y - x^2, y^2 - x, y + 3*x^-1]
        """
        slope, precision = fraction(lam, "lambda"), fraction(sigma, "sigma")
        F, polygon = self._terms, self._terms.polygon
        (order, _), (degree, lowest) = polygon.left_end, polygon.right_end
        for i, known in self._precisions.items():
            if not order <= i <= degree:
                x, y = self._names
                raise PrecisionError(
                    f"the coefficient of {y}^{i} is O({x}^{known}), which hides an end of the "
                    "lower boundary: its first term is needed, or an exact 0"
                )
        if precision < (defect := polygon.defect(slope)):
            raise PrecisionError(
                f"sigma = {precision} is below the defect of F at lambda = {slope}: "
                f"sigma >= {defect} is needed"
            )
        self._require_strip(slope, precision)
        self._require_known(degree, lowest + floor(precision) + 1)
        require_separable_residuals(F)

        factors = [Strip.monomial(F.backend, slope, 1)] * order
        if degree > order:
            F, width = F.times_monomial(-order, 0), floor(precision) + 1
            # The leading coefficient starts as much as the defect above the valuation.
            monic = made_monic(F.strip(slope, width + floor(defect)), width)
            with private_randomness():
                factors += facto(monic, sides_of(F, univariate_factors), width)
        return truncated_factors(factors, precision, laurent_in_x(self._field, self._names))

    PartialFacto = partial_facto
    Facto = facto
