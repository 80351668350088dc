"""The one place that knows how Sage releases differ."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any

try:
    import numpy

    # In a plain Python, Sage's circular imports resolve only if they start here.
    import sage.rings.rational  # noqa: F401
    from sage.rings import qqbar
    from sage.rings.function_field import function_field
    from sage.rings.polynomial import polynomial_ring
    from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
    from sage.rings.rational_field import QQ
except ImportError as error:
    raise ImportError(
        "sage_convexfact needs a running Sage: start it with `sage`, or install the "
        "`passagemath` extra to use a plain Python"
    ) from error

if tuple(map(int, numpy.__version__.split(".")[:2])) < (1, 23):
    raise ImportError(
        f"sage_convexfact needs NumPy 1.23 or later, and this Sage has {numpy.__version__}; "
        "upgrade Sage, or run `sage -pip install 'numpy>=1.23,<2'`"
    )

UnivariateRing = (
    getattr(polynomial_ring, "PolynomialRing_generic", None)
    or polynomial_ring.PolynomialRing_general
)
RationalFunctionField = (
    getattr(function_field, "RationalFunctionField", None)
    or import_module("sage.rings.function_field.function_field_rational").RationalFunctionField
)
LaurentRing = LaurentPolynomialRing_generic


def is_of_class(ring: Any, name: str) -> bool:
    """Tell a ring by the name of its class, where to import that would load GAP or BRiAl."""
    return any(kind.__name__ == name for kind in type(ring).__mro__)


def integer_codec(field: Any) -> tuple[Callable[[Any], int], Callable[[int], Any]]:
    """Return the maps between GF(p^k) and the integers whose base-p digits are coordinates."""
    element = type(field.one())
    if hasattr(field, "from_integer"):
        return element.to_integer, field.from_integer
    return element.integer_representation, field.fetch_int


def number_field_of(numbers: list) -> tuple[Any, list, Any]:
    """
    Return the field that some algebraic numbers generate, the numbers in it, and its embedding.

    Sage's ``number_field_elements_from_algebraics`` does the same, and then checks the embedding
    by a recursion that overflows the stack from degree 100 or so.
    """
    generator = qqbar.qq_generator
    for c in numbers:
        c.simplify()
        generator = generator.union(c._exact_field())
    field, elements = generator.field(), [generator(c._exact_value()) for c in numbers]

    kind = qqbar.AlgebraicNumber if generator.is_complex() else qqbar.AlgebraicReal

    def embedding(c: Any) -> Any:
        if c in QQ:
            return qqbar.AA(QQ(c))
        return kind(qqbar.ANExtensionElement(generator, field(c)))

    return field, elements, embedding
