"""Irreducible factors over any field of constants."""

from __future__ import annotations

from ..absolute.closures import factors_over_closure
from ..arithmetic.backends import backend_for
from ..conversion.fields import numerator_ring
from ..conversion.polynomials import Converter, converter_for
from ..descent.subfields import is_closed
from ..sage_types import Univariate
from ..sparse.polynomial import Sparse, SparseFactors
from ..univariate.factoring import monic_factors
from ..univariate.towers import Tower, tower_factors
from ..variables.factorization import certified_factors


def factors_of(F: Sparse, converter: Converter) -> SparseFactors:
    """Return the certified irreducible factors over any field of constants."""
    if is_closed(F.backend.field):
        return [(G, power) for G, power, _ in factors_over_closure(F, converter.monic)]
    return certified_factors(F)


def univariate_factors(f: Univariate) -> list[tuple[Univariate, int]]:
    """Do the work of ``monic_factors`` over any field, with parameters too."""
    field = f.base_ring()
    if isinstance(field, Tower):
        return tower_factors(f, univariate_factors)
    if f.degree() == 1 or not (is_closed(field) or numerator_ring(field) is not None):
        return monic_factors(f)
    ring = backend_for(field).univariate_ring
    converter, order = converter_for(ring), int(f.valuation())
    factors = factors_of(converter.read([ring(f.list())])[0], converter)
    kept = [(G.lowered(), power) for G, power in factors if converter.has_variables(G)]
    listed = [(converter.write(G, converter.leading(G)), power) for G, power in kept]
    if order:
        listed.append((ring.gen(), order))
    return sorted(listed, key=lambda pair: (pair[0].degree(), pair[1], pair[0]))
