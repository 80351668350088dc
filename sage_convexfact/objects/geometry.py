"""The checks and conversions behind the methods that look at a whole curve."""

from __future__ import annotations

from ..arithmetic.backends.generic import Generic
from ..arithmetic.sparse.polynomial import Sparse
from ..conversion.bivariate import Bivariate, read_form, read_polynomial
from ..conversion.converters import converter_for, series_coefficients
from ..conversion.input import Input
from ..conversion.rings import FlatRing, polynomial_ring_of
from ..curves import integral_basis as closure
from ..curves.genus import genus_of, genus_over_parameters
from ..curves.points import multiplicity
from ..curves.singular_points import abscissas, points_above
from ..reductions.closure.factors import is_one_absolute_factor
from ..reductions.gcds.squarefree import certified_parts
from ..reductions.other_fields.subfields import in_least_field, in_subfield, is_closed
from ..sage_types import Ring, SagePolynomial
from ..tasks.factor import factors_of


def _names(F: SagePolynomial) -> tuple[str, ...]:
    """Take a curve in the affine plane or, if it has three variables, in the projective one."""
    names = FlatRing(polynomial_ring_of(F)).names
    if len(names) not in (2, 3):
        raise ValueError(f"a plane curve has two variables, or three, and this has {len(names)}")
    if not F:
        raise ValueError("the zero polynomial defines no curve")
    return names


def _require_irreducible(given: Input, advice: str) -> None:
    count = sum(k for _, k in given.lowered(factors_of(given.terms, given.converter)))
    count += sum(power for _, power in given.variable_factors())
    if not count:
        raise ValueError("a unit defines no curve")
    if count > 1:
        raise ValueError(
            f"the curve is reducible: it has {count} factors, counted with multiplicity; {advice}"
        )


def genus(F: SagePolynomial) -> int:
    names, given = _names(F), Input(F)
    terms, backend, parameters = given.terms, given.terms.backend, given.converter.parameters
    if len(names) == 3 and len(set(terms.exponents[-3:].sum(axis=0).tolist())) > 1:
        raise ValueError("a plane curve in three variables must be homogeneous")
    is_plain = not isinstance(backend, Generic)
    if parameters and backend.characteristic or not (is_plain or is_closed(backend.field)):
        raise NotImplementedError(
            f"the genus needs a finite field, a number field, the closure of one, or parameters in "
            f"characteristic 0, and not {given.converter.flat.base}; put a value for each parameter"
        )
    (curve,) = in_subfield([terms.moved(terms.exponents[: parameters + 2])])[0]
    smaller = curve if parameters else in_least_field(curve)
    is_whole = smaller is not curve and len(curve) > 1 and not given.variable_factors()
    if not (is_whole and is_one_absolute_factor(smaller)):
        _require_irreducible(given, "take the genus of each")
    return genus_over_parameters(curve) if parameters else genus_of(smaller)


def _terms(curve: Bivariate, task: str) -> Sparse:
    F = Sparse.of_terms(curve.terms)
    if isinstance(F.backend, Generic):
        raise NotImplementedError(f"{task} needs a finite or a number field, not {curve.field}")
    if min(F.lowest) < 0:
        raise ValueError(f"{task} needs a polynomial, and this has a negative exponent")
    return F


def singular_points(F: SagePolynomial) -> list[tuple]:
    names = _names(F)
    curve = read_polynomial(F) if len(names) == 2 else read_form(F, names[:2])
    terms, given = _terms(curve, "a search for singular points"), series_coefficients(curve.field)
    whole = Input(F).terms
    if max(whole.lowest) > 1 or any(power > 1 for _, power in certified_parts(whole)):
        raise ValueError(
            "the curve has a repeated component, all of whose points are singular; take its radical"
        )
    points = list(points_above(terms, abscissas(terms), given, names))
    if len(names) == 2:
        return points
    (x, y, z), one = names, curve.field.one()
    points = [(a, b, a.parent().one()) for a, b in points]
    at_infinity = Sparse.of_terms(read_form(F, (z, x)).terms)
    line = [terms.backend.univariate_ring.gen()]
    points += [(a, a.parent().one(), c) for c, a in points_above(at_infinity, line, given, names)]
    if multiplicity(read_form(F, (y, z)).terms) > 1:
        points.append((one, 0 * one, 0 * one))
    return points


def integral_basis(F: SagePolynomial, over_fractions: Ring = None) -> list:
    """The elements are fractions of the ring of ``F``, or else lie in a given ``K(x)[y]``."""
    curve = read_polynomial(F)
    terms, (x, y) = _terms(curve, "an integral basis"), curve.names
    if not len(terms.derivative(1)):
        raise ValueError(
            f"the curve must be separable in {y}, and its derivative in {y} is zero; exchange {x} "
            f"and {y}"
        )
    _require_irreducible(Input(F), "take the basis of each")
    ring, basis = FlatRing(F.parent()), closure.integral_basis(terms)
    if over_fractions is not None:
        field, dressed = over_fractions.base_ring(), series_coefficients(curve.field).dressed
        numerators = F.parent().base_ring()

        def row(f: SagePolynomial) -> SagePolynomial:
            return field(numerators(dressed(f.list())))

        return [over_fractions([row(f) / row(d) for f in rows]) for rows, d in basis]
    converter = converter_for(ring.ring if ring.base is curve.field else ring.over(curve.field))
    field = converter.flat.ring.fraction_field()

    def written(rows: list) -> SagePolynomial:
        parts = enumerate(Sparse.of_univariate(terms.backend, f, 2) for f in rows)
        return converter.write(Sparse.joined([G.times_monomial([0, i]) for i, G in parts]))

    # They are in lowest terms, and Sage would take a gcd.
    pairs = ((written(rows), written([d])) for rows, d in basis)
    return [field._element_class(field, *pair, coerce=False, reduce=False) for pair in pairs]
