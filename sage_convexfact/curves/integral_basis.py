r"""
A `K[x]`-basis of the integral closure of `K[x]` in `K(x)[y]/(F)`.

Let `F = a_n y^n + \cdots + a_0`. Then 1 and the `a_n y^i + \cdots + a_{n-i+1} y` are a basis of an
order, Noether's, whose discriminant is that of `F`. So it is maximal at every place but the
repeated factors of that. At each of those, `\theta = a_n y` has a monic equation, which gives more
integral elements. Bezout's identity joins the elements of one degree.

A polynomial in `y` is a list of its rows in `K[x]`. All the elements have one denominator.
"""

from __future__ import annotations

from fractions import Fraction
from math import prod

from ..arithmetic.backends import Backend
from ..arithmetic.shift import shifted
from ..arithmetic.sparse.polynomial import Sparse
from ..arithmetic.strip import Strip
from ..arithmetic.terms import Terms
from ..arithmetic.univariate.factoring import monic_factors, repeated_factors
from ..arithmetic.univariate.towers import Tower
from ..conversion.converters import coefficients_of
from ..errors import CertificateError
from ..job import require_size
from ..sage_types import Univariate
from .branches.closure import has_no_pole, triangular_basis
from .branches.index import index_of_branches, near_branches
from .fibres import Fibre, discriminant, rows_of

Rows = list[Univariate]


class _Nodes:
    """A place with no worse points above it than nodes and cusps."""

    def __init__(self, P: Univariate, fibre: Fibre, count: int) -> None:
        self.P, self.index, self._fibre = P, count, fibre
        adjoint = fibre.adjoint() if count else []
        #: monic polynomials in θ, each with the power of ``P`` over which it is integral
        self.elements = [([0 * P] * k + adjoint, 1) for k in range(count)]

    def is_integral(self, rows: Rows, power: int) -> bool:
        return not power or power == 1 and self._fibre.is_adjoint(rows)


class _Branches:
    """Any place. Modulo its powers, ``K[x]`` is a ring of series over the residue field."""

    def __init__(self, P: Univariate, rows: Rows) -> None:
        self.P, self._field = P, Tower(P)
        self._residues = coefficients_of(self._field)
        self._branches = near_branches(self._moved(rows), monic_factors, at_origin=False)
        self.index = index_of_branches(self._branches)
        self.elements = [(self._back(G), G.width) for G in triangular_basis(self._branches)]

    def _moved(self, rows: Rows) -> Terms:
        """Put a root of ``P`` at the origin."""
        residues, width = self._residues, max(int(f.degree()) for f in rows) + 1
        values = residues.read([self._field(c) for f in rows for c in f.padded_list(width)])
        array = values.reshape(len(rows), width, *residues.backend.element_shape)
        (root,) = residues.plain([self._field.gen()])
        return Terms.of_strip(shifted(Strip(residues.backend, Fraction(0), array, 0), root))

    def _back(self, G: Strip) -> Rows:
        modulus, root = self.P**G.width, self.P.parent().gen()
        while error := self.P(root) % modulus:  # Newton's iteration
            root = (root - error * self.P.derivative()(root).xgcd(modulus)[1]) % modulus
        offset, rows = self.P.parent().gen() - root, []
        for series in G.array:
            total = 0 * root
            for c in reversed(self._residues.write(series)):
                total = (total * offset + root.parent()(c.lift().list())(root)) % modulus
            rows.append(total)
        return rows

    def is_integral(self, rows: Rows, power: int) -> bool:
        rows = [f % self.P**power for f in rows]
        return not any(rows) or has_no_pole(self._moved(rows), power, self._branches)


def integral_basis(F: Sparse) -> list[tuple[Rows, Univariate]]:
    """Return numerators and denominators, for an irreducible curve that is separable in ``y``."""
    rows = rows_of(F)
    n, leading = len(rows) - 1, rows[-1]
    require_size(n * n * n * (F.degrees[0] + 1) * F.backend.words)
    monic = [f * leading ** (n - 1 - i) for i, f in enumerate(rows[:-1])] + [leading**0]
    repeated = repeated_factors(discriminant(F))
    places = [_place(F.backend, monic, leading, *pair) for pair in repeated]
    highest = (place.P ** max((k for _, k in place.elements), default=0) for place in places)
    denominator = prod(highest, start=leading**0)
    noether = [[leading**0], *([0 * leading, *rows[n - i + 1 :]] for i in range(1, n))]
    basis = [[denominator * f for f in element] for element in noether]
    for place in places:
        for element, power in place.elements:
            scale = denominator // place.P**power
            other = [f * leading**i * scale for i, f in enumerate(element)]
            _, u, v = basis[len(other) - 1][-1].xgcd(other[-1])
            basis[len(other) - 1] = [u * f + v * g for f, g in zip(basis[len(other) - 1], other)]
    for i, element in enumerate(basis):
        basis[i] = _reduced([f * ~element[-1].leading_coefficient() for f in element], basis[:i])
    _certify(basis, denominator, noether, places)
    return [_in_lowest_terms(element, denominator) for element in basis]


def _place(
    backend: Backend, monic: Rows, leading: Univariate, P: Univariate, order: int
) -> _Nodes | _Branches:
    if leading % P:
        fibre = Fibre(backend, monic, P)
        count = fibre.nodes(order)
        if count is not None:
            return _Nodes(P, fibre, count)
    return _Branches(P, monic)


def _reduced(element: Rows, basis: list[Rows]) -> Rows:
    """Lower each row by multiples of the element of a triangular basis that ends there."""
    element = element.copy()
    for other in reversed(basis):
        quotient = element[len(other) - 1] // other[-1]
        if quotient:
            element[: len(other)] = [f - quotient * g for f, g in zip(element, other)]
    return element


def _certify(basis: list[Rows], denominator: Univariate, noether: list[Rows], places: list) -> None:
    """No element has a pole, and together they reach the index at each place."""
    n, leading = len(basis), noether[-1][-1]
    is_right = not any(any(_reduced(element, noether[: len(element)])) for element in basis)
    # The diagonal, over that of Noether's order.
    gained: Univariate = prod(denominator * b[-1] // a[-1] for a, b in zip(basis, noether))
    for place in places:
        order, power = (int(f.valuation(place.P)) for f in (leading, denominator))
        gained, rest = gained.quo_rem(place.P ** (place.index - order * (n - 1) * (n - 2) // 2))
        for degree, element in enumerate(basis):
            in_theta = [f * leading ** (degree - i) for i, f in enumerate(element)]
            is_right = is_right and not rest and place.is_integral(in_theta, power + degree * order)
    if not is_right or gained.degree():
        raise CertificateError("the basis is not that of the integral closure; please report this")


def _in_lowest_terms(element: Rows, denominator: Univariate) -> tuple[Rows, Univariate]:
    common = denominator
    for f in element[::-1]:
        common = common.gcd(f)
    return [f // common for f in element], denominator // common
