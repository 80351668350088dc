"""An ideal of our ring. It holds that of the default ring, and hands every question to it."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sage.misc.cachefunc import cached_method
from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal

from ..conversion.converters import converter_for
from ..objects.call import job_for, private_randomness
from ..sage_types import Ring, SagePolynomial
from ..tasks.solutions import common_zeros
from .delegation import Wrapper, forwarding, handed_over, public_methods

_MODELS = [cls for cls in MPolynomialIdeal.__mro__ if cls.__name__.startswith("MPolynomialIdeal")]
_PROTOCOLS = {"_contains_", "_singular_", "_groebner_strategy"}


def _comparison(operation: Callable) -> Callable:
    def compare(self: ConvexIdeal, other: Any) -> bool:
        return bool(handed_over(self.ring(), operation, self, other))

    return compare


@forwarding(public_methods(*_MODELS) - {"gens"} | _PROTOCOLS, _MODELS)
class ConvexIdeal(Wrapper, MPolynomialIdeal):
    def __init__(self, ring: Ring, generators: Any, coerce: bool = True) -> None:
        MPolynomialIdeal.__init__(self, ring, generators, coerce=coerce)
        self._plain_form: Any = None

    def __reduce__(self) -> tuple:
        return type(self), (self.ring(), list(self.gens()))

    def _plain(self) -> Any:
        if self._plain_form is None:
            self._plain_form = self.ring()._default.ideal([F._plain() for F in self.gens()])
        return self._plain_form

    def _generic(self) -> Any:
        return self.ring()._generic().ideal([F._generic() for F in self.gens()])

    def _forward(self, name: str, call: Callable, /, *arguments: Any, **options: Any) -> Any:
        return handed_over(self.ring(), call, self, *arguments, **options)

    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __hash__ = MPolynomialIdeal.__hash__

    def variety(self, ring: Ring = None, **options: Any) -> Any:
        """
        Return the solutions, as in the default ring.

        Two equations in two unknowns, over a finite or a number field, go by their resultant.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^255 - 19))
            sage: R.ideal(x*y - 6, x^2 + y^2 + x - 15).variety()[0]
            {y: 3, x: 2}
        """
        own, equations = self.ring(), [F for F in self.gens() if F]
        is_plane = own.ngens() == len(equations) == 2 and own.term_order().is_global()
        is_ours = own._is_over_field and own._converter.has_arrays
        if is_plane and is_ours and ring in (None, own.base_ring()) and not options:
            return _solutions(*equations)
        return handed_over(own, lambda ideal: ideal.variety(ring, **options), self)

    @cached_method
    def groebner_basis(self, *arguments: Any, **options: Any) -> Any:
        """Return the reduced Groebner basis, as in the default ring."""
        call = operator.methodcaller("groebner_basis", *arguments, **options)
        return handed_over(self.ring(), call, self)


def _solutions(F: SagePolynomial, G: SagePolynomial) -> list[KeyConvertingDict]:
    ring = F.parent()
    converter, (x, y) = converter_for(ring), ring.gens()
    with job_for().running(), private_randomness():
        zeros = [map(converter.constants.element, P) for P in common_zeros(*converter.read([F, G]))]
    return [KeyConvertingDict(ring, {y: b, x: a}) for a, b in zeros]
