"""
A user's curve near a point: its irreducible factors there, and how far it must be known for them.

A series is taken with its unknown terms 0. The factors of that polynomial then say how large a
change they tolerate.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from math import floor, gcd, inf
from typing import NamedTuple

import numpy as np

from ..arithmetic.backends import Backend
from ..arithmetic.frobenius import p_part, pth_roots
from ..arithmetic.shift import shifted
from ..arithmetic.terms import Terms
from ..branches.clusters import Unparted
from ..branches.local import LocalFactor, LocalFactorization, Piece, pieces_of
from ..branches.puiseux import root_of, scale_of
from ..branches.types import Type
from ..conversion.bivariate import Bivariate
from ..conversion.series_fields import series_coefficients
from ..descent.subfields import is_closed
from ..errors import PrecisionError
from ..sage_types import Field, Scalar
from ..tasks.factor import univariate_factors
from ..tasks.in_y import separable_terms
from ..tasks.overfields import Overfield, overfield
from ..univariate.towers import Tower, by_primitive_element, embeddings


class Germ(NamedTuple):
    """An irreducible factor."""

    #: ``None`` for the factor ``y``
    local: LocalFactor | None
    multiplicity: int
    #: the factor is a separable polynomial in this power of ``y``
    inflation: int = 1

    @property
    def degree(self) -> int:
        return self.local.cluster.type.degree if self.local else 1

    @property
    def ramification(self) -> int:
        return self.local.cluster.type.ramification if self.local else 1

    @property
    def slope(self) -> Fraction:
        """The valuation of its roots. That of ``y`` is a convention."""
        return self.local.cluster.type.slope if self.local else Fraction(0)

    def through(self, slope: Fraction, bound: Fraction) -> Fraction:
        """Return the bound at its own slope that covers its lower terms with ``v_λ <= bound``."""
        return bound + max(Fraction(0), (self.degree - 1) * (self.slope - slope))


def moved_to(curve: Bivariate, point: Scalar) -> Bivariate:
    """Return the curve in the coordinate ``x - point`` or, for ``None``, in ``1/x``."""
    F = curve.terms
    if point is not None and not point:
        return curve
    if curve.precisions:
        x = curve.names[0]
        raise PrecisionError(f"a series in {x} with an O() term is known near {x} = 0 only")
    if point is None:
        return curve._replace(terms=Terms(F.backend, F.i, -F.j, F.coefficients))
    strip, (a,) = F.rectangle(), series_coefficients(curve.field).plain([point])
    return curve._replace(terms=Terms.of_strip(shifted(strip.like(strip.array, 0), a)))


class LocalCurve:
    """The ``germs`` of a curve above ``x = 0``, from left to right along the lower boundary."""

    def __init__(self, curve: Bivariate) -> None:
        self.curve = curve
        self._order = order = curve.terms.polygon.left_end[0]
        hidden = [i for i in curve.precisions if i < order]
        # One unknown root near 0 is still one branch.
        require_visible_ends(curve, hidden == [order - 1])
        self.germs = [Germ(None, order - len(hidden))] if order > len(hidden) else []
        self._near_zero = [Germ(None, 1) for _ in hidden]
        self.germs += self._near_zero
        F = curve.terms.times_monomial(-order, 0)
        if F.polygon.lower_edges:
            try:
                self.germs += self._factored(F)
            except Unparted as error:
                (slope,) = error.args
                i, known = min(curve.precisions.items(), key=lambda row: row[1] + row[0] * slope)
                raise _shortage(curve, i, known + 1, ", or further, to part the branches") from None

    def _factored(self, F: Terms) -> list[Germ]:
        pieces, p = pieces_of(F, univariate_factors), F.backend.characteristic
        precisions = {i - self._order: n for i, n in self.curve.precisions.items()}
        if precisions:
            parts = [(F, 1, p_part(gcd(*F.i.tolist(), *precisions), p))]
        elif all(piece.power == 1 and _is_separable(piece, p) for piece in pieces):
            parts = [(F, 1, 1)]
        else:
            parts = separable_terms(F)
        found = []
        for G, multiplicity, inflation in parts:
            shares = pieces if G is F else _shares(G, pieces)
            places = [k for k, share in enumerate(shares) if share.power]
            local = LocalFactorization(G, [shares[k] for k in places], univariate_factors)
            for factor in local.factors(precisions):
                found.append((places[factor.piece], Germ(factor, multiplicity, inflation)))
        return [germ for _, germ in sorted(found, key=lambda pair: pair[0])]

    def require_known(self, wanted: Iterable[tuple[Germ, Fraction]]) -> None:
        """Refuse a series that leaves some germ in doubt, through its bound."""
        F, order, precisions = self.curve.terms, self._order, self.curve.precisions
        needed: dict[int, int] = {}
        for germ, through in wanted if precisions else ():
            if germ.local:
                top = germ.local.tolerance(through) + order * germ.slope
                rows = {i: floor(top - i * germ.slope) + 1 for i in precisions}
            elif any(germ is each for each in self._near_zero):
                rows = {order - 1: F.polygon.left_end[1] + floor(through) + 1}
            else:
                continue
            for i, n in rows.items():
                needed[i] = max(n, needed.get(i, n))
        require_rows(self.curve, needed)

    def polynomials(self, wanted: list[tuple[Germ, Fraction]]) -> list[Terms]:
        """Return each germ's terms through its bound, of which the pieces are lifted once."""
        widths: dict[LocalFactorization, int] = defaultdict(int)
        for germ, through in wanted:
            if factor := germ.local:
                widths[factor.owner] = max(widths[factor.owner], factor.width(through))
        for owner, width in widths.items():
            owner.lift(width)
        backend = self.curve.terms.backend
        y = Terms(backend, np.ones(1, np.int64), np.zeros(1, np.int64), backend.one)
        return [germ.local.right_through(bound) if germ.local else y for germ, bound in wanted]

    def expansion(self, germ: Germ, prec: int) -> tuple[Overfield, Scalar, Terms]:
        """Return the residue field, γ, and the terms of ``y(t)`` below ``t^(e prec)``."""
        given, e = series_coefficients(self.curve.field), germ.ramification
        z = given.backend.univariate_ring.gen()
        if not germ.local:
            nothing = self.curve.terms.select(self.curve.terms.i < 0)
            return overfield(given, z, ()), given.backend.field.one(), nothing
        _require_expansion(germ, germ.local.cluster.type, given.backend.field)
        gamma = scale_of(germ.local.cluster.type)
        is_extended = isinstance(gamma.parent(), Tower)
        minimal, weights = by_primitive_element(gamma) if is_extended else (z, [gamma])
        larger = overfield(given, minimal, self.curve.names)
        L, backend = larger.backend.field, larger.backend
        gamma = sum(L(c) * larger.root**k for k, c in enumerate(weights))
        if gamma != 1 and _is_power(backend, gamma, e):
            gamma = L.one()

        def embedded(P: Terms) -> Terms:
            if backend is P.backend:
                return P
            values = list(map(L, P.backend.to_sage(P.coefficients)))
            return Terms(backend, P.i, P.j, backend.from_sage(values))

        root, used = root_of(
            germ.local, germ.inflation, embedded, gamma, e * prec, univariate_factors
        )
        self.require_known([(germ, used)])
        values, power = backend.scale(root.coefficients, -L.one()), 1
        while power < germ.inflation:
            values, power = pth_roots(backend, values), power * backend.characteristic
        return larger, gamma, Terms(backend, root.i, root.j, values)


def _is_power(backend: Backend, c: Scalar, e: int) -> bool:
    z = backend.univariate_ring.gen()
    return any(f.degree() == 1 for f, _ in univariate_factors(z**e - c))


def _require_expansion(germ: Germ, kind: Type, K: Field) -> None:
    p, e = int(K.characteristic()), germ.ramification
    if germ.inflation > 1 and not (K.is_finite() or is_closed(K)):
        raise NotImplementedError(
            "this branch is inseparable over an imperfect field, where no finite part of a series "
            "shows whether it has the p-th root that an expansion needs; use polynomial()"
        )
    if p and e // germ.inflation % p == 0:
        raise ValueError(
            f"this branch has no Puiseux expansion: it is wildly ramified, since the "
            f"characteristic {p} divides its ramification index {e}; use polynomial()"
        )
    if embeddings(kind.field) * e < germ.degree:
        raise ValueError(
            "this branch has no Puiseux expansion: its residue field is inseparable; "
            "use polynomial()"
        )


def _is_separable(piece: Piece, p: int) -> bool:
    return not p or bool(piece.slope.denominator % p and piece.residual.derivative())


def _shares(G: Terms, pieces: list[Piece]) -> list[Piece]:
    """Return the power of each piece of a polynomial that lies in its divisor ``G``."""
    residuals = {edge.slope: G.residual(edge) for edge in G.polygon.lower_edges}
    return [
        Piece(slope, f, int(residuals[slope].valuation(f)) if slope in residuals else 0)
        for slope, f, _ in pieces
    ]


def require_visible_ends(curve: Bivariate, but_the_first: bool = False) -> None:
    """Refuse a series whose ``O()`` terms lie to a side of all its known terms."""
    low, high = curve.terms.polygon.extent(1, 0)
    for i, known in curve.precisions.items():
        if not low - but_the_first <= i <= high:
            x, y = curve.names
            raise PrecisionError(
                f"the coefficient of {y}^{i} is O({x}^{known}), which hides an end of the lower "
                f"boundary: an exact 0 is needed, or its first term, which is {x}^{known} or beyond"
            )


def require_rows(curve: Bivariate, needed: dict[int, int]) -> None:
    """Refuse a series unless the coefficient of each ``y^i`` is known modulo ``x^needed[i]``."""
    short = [(n, -i) for i, n in needed.items() if curve.precisions.get(i, inf) < n]
    if short:
        raise _shortage(curve, -max(short)[1], max(short)[0])


def _shortage(curve: Bivariate, i: int, needed: int, reason: str = "") -> PrecisionError:
    x, y = curve.names
    return PrecisionError(
        f"the coefficient of {y}^{i} is known modulo {x}^{curve.precisions[i]}, "
        f"and is needed modulo {x}^{needed}{reason}"
    )
