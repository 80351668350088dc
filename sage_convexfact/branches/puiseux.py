r"""
Rational Puiseux expansions (Duval), as roots that the same factorizer finds.

Let an irreducible `P` have ramification `e` and residue field `L`, and let `\pi` be the monomial of
value `1/e`. Let `\gamma` be the residue of `x/\pi^e`. If `p` does not divide `e`, and `L` is
separable, then the field of a root is `L((t))` with `x = \gamma t^e`. So `P(\gamma t^e, y)` has a
linear factor over `L`.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from ..arithmetic.terms import Terms
from ..errors import CertificateError
from ..sage_types import Scalar
from ..univariate.towers import Factorer
from .local import LocalFactor, LocalFactorization, pieces_of
from .types import Type


def scale_of(kind: Type) -> Scalar:
    """Return γ, up to an e-th power, in the residue field."""
    e = kind.ramification
    exponents = [-e * a for a in kind.monomial(Fraction(1, e))]
    return kind.residue([exponents[0] + 1, *exponents[1:]], e)


def root_of(
    factor: LocalFactor,
    inflation: int,
    embedded: Callable[[Terms], Terms],
    gamma: Scalar,
    terms: int,
    univariate: Factorer,
) -> tuple[Terms, Fraction]:
    """
    Return the terms below ``s^terms`` of a root ``Y(s)``, and how far the factor had to be right.

    The factor is a separable polynomial in ``Y = y^inflation``, and ``x = γ s^(e/inflation)``.
    """
    kind, through = factor.cluster.type, factor.cluster.separation
    e = kind.ramification // inflation
    while True:
        P = embedded(factor.right_through(through))
        G = _substituted(P, inflation, gamma, e)
        roots = LocalFactorization(G, pieces_of(G, univariate), univariate)
        root = next(roots.factors(only_linear=True), None)
        if root is None:
            raise CertificateError("a branch has no root where one is due; please report this")
        needed = root.tolerance(Fraction(terms - 1)) / e
        if needed <= through:
            linear = root.right_through(Fraction(terms - 1))
            constant = linear.select((linear.i == 0) & (linear.j < terms))
            return constant, needed
        through = needed


def _substituted(P: Terms, inflation: int, gamma: Scalar, e: int) -> Terms:
    backend = P.backend
    coefficients = backend.multiply(P.coefficients, backend.powers(gamma, P.j))
    return Terms(backend, P.i // inflation, P.j * e, coefficients)
