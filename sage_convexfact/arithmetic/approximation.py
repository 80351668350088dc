r"""
Elements of `K((x))[y]` that carry their own precision, at a slope `\lambda = m/q`.

An approximation of precision `n` stands for every polynomial, of any degree, that has its terms
of weight below `n`. With `v` the least weight, and `n` also for an approximation of 0:

- a sum has precision `\min(n_F, n_G)`, and a product `\min(n_F + v_G, n_G + v_F)`;
- in `F = QG + R`, let `b` be how far above `v_G` the leading term of `G` lies, and let `Q`
  have `k` rows. Then `R` has precision `\min(n_F, v_Q + n_G) - kb`, and `Q` has `v_G` less.
  This takes the degree of `G` as known. If `b > 0`, then `F` must be exact: each higher power
  of `y` that it might hide would lower the precision by `b` more.
"""

from __future__ import annotations

from fractions import Fraction
from math import ceil, inf

from ..errors import PrecisionError
from ..polygon.polygon import weight
from .division import Divisor, made_monic, series_inverse
from .strip import Strip
from .terms import Terms

EXACT = inf


class Approximation:
    """Some terms, and the weight from which the others are unknown: an integer, or ``EXACT``."""

    def __init__(self, terms: Terms, slope: Fraction, precision: float = EXACT) -> None:
        weights = terms.weights(slope)
        self.terms = terms if precision == EXACT else terms.select(weights < precision)
        self.slope = slope
        self.precision = precision
        self.valuation: float = int(weights.min()) if len(self.terms) else precision
        self.degree = int(self.terms.i.max(initial=-1))

    def like(self, strip: Strip, precision: float) -> Approximation:
        """Return another approximation at the same slope."""
        return Approximation(Terms.of_strip(strip), self.slope, precision)

    def cut(self, precision: float) -> Approximation:
        """Forget the terms from a weight on."""
        return Approximation(self.terms, self.slope, min(self.precision, precision))

    def __bool__(self) -> bool:
        return bool(len(self.terms))

    def __neg__(self) -> Approximation:
        backend = self.terms.backend
        negated = backend.subtract(backend.zeros(len(self.terms)), self.terms.coefficients)
        terms = Terms(backend, self.terms.i, self.terms.j, negated)
        return Approximation(terms, self.slope, self.precision)

    def __add__(self, other: Approximation) -> Approximation:
        precision = min(self.precision, other.precision)
        return Approximation(self.terms + other.terms, self.slope, precision)

    def __sub__(self, other: Approximation) -> Approximation:
        return self + -other

    def __mul__(self, other: Approximation) -> Approximation:
        precision = min(self.precision + other.valuation, other.precision + self.valuation)
        if not (self and other):
            return Approximation((other if self else self).terms, self.slope, precision)
        if precision == EXACT:
            return self.like(self.terms.strip(self.slope) * other.terms.strip(self.slope), EXACT)
        relative = Fraction(
            int(precision - self.valuation - other.valuation), self.slope.denominator
        )
        whole = sum(F.terms.polygon.strip_width(self.slope) for F in (self, other))
        width = min(ceil(relative), whole)
        left, right = (F.terms.strip(self.slope, width) for F in (self, other))
        return self.like(left.times(right, width), precision)

    def quo_rem(self, other: Approximation, columns: int) -> tuple[Approximation, Approximation]:
        """
        Divide by a non-zero approximation.

        If exact operands have a quotient that does not end, it gets ``columns`` more
        columns than the dividend has.
        """
        rows = self.degree - other.degree + 1
        q, degree = self.slope.denominator, other.degree
        excess = weight(other.terms.polygon.right_end, self.slope) - other.valuation
        if excess and self.precision != EXACT:
            raise PrecisionError(
                f"the dividend is known modulo x^{self.precision}, and is needed exactly: the "
                "divisor's leading term is not of least valuation, so hidden powers of y would "
                "reach every term of the remainder"
            )
        loss = max(rows, 0) * excess
        if rows <= 0:
            nothing = self.terms.select(self.terms.i < 0)
            return Approximation(nothing, self.slope, self.precision - other.valuation), self

        least = self.valuation - other.valuation - loss  # a bound on the quotient's valuation
        precision = min(self.precision, least + other.precision) - loss
        if precision == EXACT:
            precision = self.valuation + q * self.terms.polygon.strip_width(self.slope)
            ends = (other.terms.i == degree).sum() == 1
            while True:
                quotient = Approximation(self._divided(other, precision)[0].terms, self.slope)
                remainder = self - quotient * other
                if remainder.degree < degree:
                    return quotient, remainder
                if not ends:
                    return self._divided(other, precision + q * columns)
                precision += precision - self.valuation
        return self._divided(other, precision)

    def _divided(
        self, other: Approximation, precision: float
    ) -> tuple[Approximation, Approximation]:
        """Divide the known terms, at the nearest slope at which the divisor is λ-monic."""
        F, G, q = self.terms, other.terms, self.slope.denominator
        slope = min([self.slope, *(edge.slope for edge in G.polygon.lower_edges)])
        room = Fraction(int(precision), q) - F.valuation(slope)
        width = max(ceil(room), 1)
        divisor = G.strip(slope, width)
        by_G = Divisor.to_width(made_monic(divisor, width), self.degree - other.degree + 1, width)
        quotient, remainder = by_G.quo_rem(F.strip(slope, width), width)
        quotient = quotient.times(series_inverse(divisor.rows(other.degree), width), width)
        return self.like(quotient, precision - other.valuation), self.like(remainder, precision)
