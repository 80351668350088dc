"""Elements of ``K[x, y]``, ``K[[x]][y]`` and ``K((x))[y]``, with their exponents as they stand."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from sage.rings.infinity import infinity
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.element import parent

from ..arithmetic.backends import Backend
from ..arithmetic.terms import Terms
from ..compat import UnivariateRing
from .fields import backend_of
from .input import collector_paused, flat_ring_of, to_base
from .plane import require_small
from .rings import FlatRing


class Bivariate(NamedTuple):
    """What is known of a polynomial in ``y``."""

    terms: Terms
    names: tuple[str, ...]
    #: maps ``i`` to ``n`` where the coefficient of ``y^i`` is known modulo ``x^n`` only
    precisions: dict[int, int]


def has_series_coefficients(ring: Any) -> bool:
    """Whether the ring is ``K[[x]][y]`` or ``K((x))[y]``."""
    return (
        isinstance(ring, UnivariateRing)
        and isinstance(ring.base_ring().one(), (LaurentSeries, PowerSeries))
        and ring.base_ring().ngens() == 1
    )


def terms_of(backend: Backend, exponents: Any, coefficients: list) -> Terms:
    """Return the terms with these exponents, each given as Sage does: that of ``x`` first."""
    j, i = np.array(exponents, np.int64).reshape(-1, 2).T
    for column in (i, j):
        require_small(int(column.max(initial=0)) - int(column.min(initial=0)))
    return Terms(backend, i, j, backend.from_sage(coefficients))


def read_polynomial(F: Any) -> Bivariate:
    """Read a polynomial or a Laurent polynomial in two variables."""
    ring = flat_ring_of(F)
    backend = backend_of(ring.base)
    if len(ring.names) != 2:
        raise ValueError(f"expected a polynomial ring in two variables, but got {ring.ring}")
    with collector_paused():
        return Bivariate(terms_of(backend, *ring.read(F)), ring.names, {})


def read_series(F: Any) -> Bivariate:
    """Read a polynomial in ``y`` whose coefficients are series or polynomials in ``x``."""
    ring = parent(F)
    if not has_series_coefficients(ring):
        known = read_polynomial(F)
        if (known.terms.i < 0).any():
            raise ValueError(f"expected no negative power of {known.names[1]}")
        return known
    series_ring = ring.base_ring()
    exponents, coefficients, precisions = series_terms(F)
    terms = terms_of(backend_of(series_ring.base_ring()), exponents, coefficients)
    return Bivariate(terms, series_ring.variable_names() + ring.variable_names(), precisions)


def series_terms(F: Any) -> tuple[list, list, dict[int, int]]:
    """Return the exponents, the coefficients and the precisions of a polynomial over series."""
    exponents, coefficients, precisions = [], [], {}
    for i, series in enumerate(F.list()):
        exponents += [(j, i) for j in series.exponents()]
        coefficients += series.coefficients()
        if series.prec() != infinity:
            precisions[i] = int(series.prec())
    return exponents, coefficients, precisions


def write(F: Terms, ring: Any) -> Any:
    """Return the element of a polynomial ring in two variables that has these terms."""
    flat = FlatRing(ring)
    with collector_paused():
        return flat.build(np.stack([F.j, F.i], axis=1), to_base(F, flat.base))


def laurent_in_x(field: Any, names: tuple[str, ...]) -> Any:
    """Return ``K[x^±1][y]``, the ring in which truncated factors are given."""
    return PolynomialRing(LaurentPolynomialRing(field, names[0]), names[1])
