"""An ideal of our ring. It holds that of the default ring, and hands every question to it."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal

from ..sage_types import Ring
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

    @cached_method
    def groebner_basis(self, *arguments: Any, **options: Any) -> Any:
        """Return the reduced Groebner basis, as in the default ring."""
        call = operator.methodcaller("groebner_basis", *arguments, **options)
        return handed_over(self.ring(), call, self)
