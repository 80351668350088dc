r"""
A polynomial ring in which Sage's own calls reach this package.

It is Sage's generic multivariate ring, with its own class of elements and of principal ideals.
"""

from __future__ import annotations

from operator import truediv
from typing import Any

from sage.categories.action import Action
from sage.categories.pushout import pushout
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.structure.category_object import normalize_names
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..compat import GenericRing, UnivariateRing
from ..conversion.converters import converter_for
from ..conversion.fields import require_trusted
from ..sage_types import Ring, SagePolynomial
from .adoption import adopting
from .element import ConvexElement
from .ideal import PrincipalIdeal


class _InOurRing(Action):
    """An operation on a polynomial of the ordinary ring and one of ours."""

    ring: Ring

    def _act_(self, theirs: SagePolynomial, ours: ConvexElement) -> Any:
        pair = self.ring(theirs), self.ring(ours)
        return self.operation()(*(pair if self.is_left() else pair[::-1]))

    def codomain(self) -> Ring:
        return self.ring.fraction_field() if self.operation() is truediv else self.ring


@adopting
class ConvexPolynomialRing(UniqueRepresentation, GenericRing):
    r"""
    A multivariate polynomial ring whose factors, gcds and resultants are this package's.

    INPUT:

    - ``base`` -- any ring of coefficients that :func:`convex_factor` takes; or a polynomial ring
      alone, whose base, names and order are copied
    - ``names`` -- the variables, as for ``PolynomialRing``: ``'x,y'``, or a letter and a number
    - ``order`` -- (default: ``'degrevlex'``) a term order

    EXAMPLES::

        sage: from sage_convexfact import ConvexPolynomialRing
        sage: R.<x, y> = ConvexPolynomialRing(GF(2^255 - 19))
        sage: F = (x*y + 3)*(y^2 + x^3 + x)
        sage: factor(F), gcd(F, x*y + 3)
        ((x*y + 3) * (x^3 + y^2 + x), x*y + 3)
        sage: F/(x*y + 3)^2
        (x^3 + y^2 + x)/(x*y + 3)
        sage: Curve(F).is_irreducible()
        False

    Arithmetic with the ordinary ring lands in this one::

        sage: S = QQ['u,v']; R = ConvexPolynomialRing(S); R
        Convex polynomial ring in u, v over Rational Field
        sage: (S.0 + R.1).parent() is R, S(R.0).parent() is R.ordinary_ring()
        (True, True)
        sage: TestSuite(R).run(skip=['_test_elements', '_test_elements_eq_transitive'])
    """

    Element = ConvexElement
    Element_hidden: type = ConvexElement

    @staticmethod
    def __classcall__(
        cls: type, base: Ring, *variables: Any, names: Any = None, order: Any = None
    ) -> Ring:
        if not isinstance(base, Parent):
            raise TypeError(f"expected a ring of coefficients, but got {base!r}")
        if not variables and names is None:
            if not isinstance(base, (MPolynomialRing_base, UnivariateRing)):
                raise TypeError("the variables need names, as in ConvexPolynomialRing(QQ, 'x,y')")
            if order is None and isinstance(base, MPolynomialRing_base):
                order = base.term_order()
            base, names = base.base_ring(), base.variable_names()
        count = -1
        for value in variables:
            if hasattr(value, "__index__"):
                count = int(value)
            else:
                names = value
        if names is None:
            raise TypeError("the variables need names, as in ConvexPolynomialRing(QQ, 3, 'x')")
        names = normalize_names(count, names)
        order = TermOrder("degrevlex" if order is None else order, len(names))
        return UniqueRepresentation.__classcall__(cls, base, names, order=order)

    def __init__(self, base: Ring, names: Any, order: Any = None) -> None:
        super().__init__(base, len(names), names, order)
        # Only now is the category known, whose methods the elements are to have.
        self.Element_hidden = self.element_class
        for element in (*self._gens, self.zero(), self.one()):
            element.__class__ = self.element_class
        require_trusted(converter_for(self).constants.backend)

    def _repr_(self) -> str:
        names = ", ".join(self.variable_names())
        return f"Convex polynomial ring in {names} over {self.base_ring()}"

    def ordinary_ring(self) -> Ring:
        """
        Return Sage's own ring with this base, these names and this order.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: ConvexPolynomialRing(QQ, 'x,y').ordinary_ring() is QQ['x,y']
            True
        """
        arguments = self.base_ring(), self.ngens(), self.variable_names()
        try:
            return PolynomialRing(*arguments, order=self.term_order())
        except OverflowError:  # Sage asks Singular for a ring, over parameters and a large prime
            return PolynomialRing(*arguments, order=self.term_order(), implementation="generic")

    def change_ring(self, base_ring: Ring = None, names: Any = None, order: Any = None) -> Ring:
        """
        Return the ring with another base, names or order: Sage's own, if the base is not for us.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R = ConvexPolynomialRing(QQ, 'x,y')
            sage: R.change_ring(GF(5))
            Convex polynomial ring in x, y over Finite Field of size 5
            sage: R.change_ring(RR) is RR['x,y']
            True
        """
        return _convex_if_possible(
            self.base_ring() if base_ring is None else base_ring,
            normalize_names(self.ngens(), self.variable_names() if names is None else names),
            self.term_order() if order is None else order,
        )

    def ideal(self, *generators: Any, **options: Any) -> Any:
        """
        Return an ideal. One with a single generator answers by factoring it.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: R.ideal(x^2*y).radical().gens()
            [x*y]
        """
        ideal = super().ideal(*generators, **options)
        return PrincipalIdeal(self, ideal.gens()) if len(ideal.gens()) == 1 else ideal

    def _get_action_(self, other: Parent, operation: Any, self_on_left: bool) -> Action | None:
        """Where ours coerces to an ordinary ring, Sage would compute there."""
        if not isinstance(other, MPolynomialRing_base) or isinstance(other, ConvexPolynomialRing):
            return None
        if other.variable_names() != self.variable_names() or not other.has_coerce_map_from(self):
            return None
        action = _InOurRing(other, self, not self_on_left, operation)
        action.ring = self.change_ring(other.base_ring())
        return action

    def _pushout_(self, other: Parent) -> Parent | None:
        """Do as for the ordinary ring, and then put ours in its place."""
        if isinstance(other, ConvexPolynomialRing):
            other = other.ordinary_ring()
        ring, functors = pushout(self.ordinary_ring(), other), []
        while not isinstance(ring, MPolynomialRing_base):
            if ring.construction() is None:
                return None
            functor, ring = ring.construction()
            functors.append(functor)
        ring = _convex_if_possible(ring.base_ring(), ring.variable_names(), ring.term_order())
        for functor in reversed(functors):
            ring = functor(ring)
        return ring


def _convex_if_possible(base: Ring, names: tuple[str, ...], order: Any) -> Ring:
    try:
        return ConvexPolynomialRing(base, names, order=order)
    except (ValueError, NotImplementedError):
        return PolynomialRing(base, len(names), names, order=order)
