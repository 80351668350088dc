"""The last check on every answer: the factors multiply to the polynomial."""

from __future__ import annotations

from ...errors import CertificateError
from ...job import stage
from ...polygon.unimodular import smallest_rectangle
from ..backends.rational import Rationals
from ..integers import is_product
from .by_terms import term_product
from .kronecker import Kronecker
from .polynomial import Sparse, SparseFactors, product_degrees
from .products import (
    constant_ratio,
    product_bits,
    strip_product,
    suits_an_array,
    term_products,
)


def certify(F: Sparse, factors: SparseFactors) -> None:
    """Raise an error unless ``F`` is a term times the product of the factors."""
    with stage("certificate"):
        if not multiply_to(F, factors):
            raise CertificateError(
                "the factors do not multiply to the polynomial; please report this"
            )


def multiply_to(F: Sparse, factors: SparseFactors) -> bool:
    """Whether ``F`` is a term times the product of the factors."""
    if not factors:
        return len(F) == 1
    if len(factors) == 1 and factors[0][0] is F and factors[0][1] == 1:
        return True
    if F.lowered().certified == factors:  # the same objects: a route has checked its own guess
        return True
    if product_degrees(factors) != F.degrees:
        return False
    if F.variables == 2 and F.cells > 3 * len(F) + 5000:  # it may lie on a slant
        turn = smallest_rectangle(F.terms.polygon)
        turned = [(Sparse.of_terms(G.terms.transformed(turn)), k) for G, k in factors]
        is_equal = _multiply_in_box(Sparse.of_terms(F.terms.transformed(turn)), turned)
    else:
        is_equal = _multiply_in_box(F, factors)
    if is_equal:
        F.lowered().certified = factors.copy()
    return is_equal


def _multiply_in_box(F: Sparse, factors: SparseFactors) -> bool:
    if product_degrees(factors) != F.degrees:
        return False
    # In the plane, a product of many factors soon fills its polygon, whatever cancels at the end.
    most_terms = F.cells if F.variables == 2 else 2 * len(F)
    pairs = term_products(factors, most_terms) + len(F)
    if not suits_an_array(F.backend, F.cells, pairs, product_bits(factors)):
        primitive = [(G.primitive(), power) for G, power in factors]
        return constant_ratio(F, term_product(primitive, F.degrees)) is not None
    if isinstance(F.backend, Rationals):
        integral = Kronecker([*F.degrees, 0]).integral
        return is_product(integral(F), [(integral(G), power) for G, power in factors])
    kronecker = Kronecker(F.degrees)
    return kronecker.image(F).rectangle().is_proportional_to(strip_product(factors, kronecker))
