"""An ideal with one generator, which answers from its factors."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence

from ..job import DEFAULT_MAX_SIZE
from ..objects.call import job_for, private_randomness
from ..objects.geometry import genus
from ..sage_types import Number, SagePolynomial
from .ideal import ConvexIdeal


class PrincipalIdeal(ConvexIdeal):
    r"""
    An ideal that answers from the factors of its generator. Sage's curves ask it.

    EXAMPLES::

        sage: from sage_convexfact import ConvexPolynomialRing
        sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
        sage: I = R.ideal(x^2*(x*y + 1))
        sage: x^3*y + x^2 in I, x in I, I == R.ideal(2*I.gen(0))
        (True, False, True)
    """

    def _contains_(self, F: SagePolynomial) -> bool:
        if not self.ring().term_order().is_global():  # there, more polynomials are units
            return bool(super()._contains_(F))
        return bool(self.gen(0).divides(F))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, PrincipalIdeal) and other.ring() is self.ring():
            return self._contains_(other.gen(0)) and other._contains_(self.gen(0))
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = ConvexIdeal.__hash__

    def _prime_powers(self) -> list[tuple[SagePolynomial, int]]:
        if not self.gen(0):
            return [(self.gen(0), 1)]
        return [(F, power) for F, power in self.gen(0).factor() if not _is_local_unit(F)]

    def is_prime(self, **options: Any) -> bool:
        """
        Return whether the generator is irreducible, or 0.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: R.ideal(x^2 + y^2).is_prime()
            True
        """
        return [power for _, power in self._prime_powers()] == [1]

    def radical(self) -> PrincipalIdeal:
        """
        Return the radical.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: R.ideal(x^3*y^2).radical().gens()
            [x*y]
        """
        if not self.gen(0):
            return self
        if self.ring().term_order().is_global():
            return self.ring().ideal(self.gen(0).radical())
        return self.ring().ideal(self.ring().prod(F for F, _ in self._prime_powers()))

    def complete_primary_decomposition(self, algorithm: Any = None) -> list[tuple]:
        """
        Return each primary component, with its prime.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: [(Q.gens(), P.gens()) for Q, P in R.ideal(x^3).complete_primary_decomposition()]
            [([x^3], [x])]
        """
        ideal = self.ring().ideal
        return [(ideal(F**power), ideal(F)) for F, power in self._prime_powers()]

    def primary_decomposition(self, algorithm: Any = None) -> list[PrincipalIdeal]:
        """
        Return the primary components.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: [Q.gens() for Q in R.ideal(x^3*y).primary_decomposition()]
            [[y], [x^3]]
        """
        return [primary for primary, _ in self.complete_primary_decomposition()]

    def associated_primes(self, algorithm: Any = None) -> list[PrincipalIdeal]:
        """
        Return the primes of the irreducible factors. All are minimal.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: [P.gens() for P in R.ideal(x^3*y).associated_primes()]
            [[y], [x]]
        """
        return [self.ring().ideal(F) for F, _ in self._prime_powers()]

    minimal_associated_primes = associated_primes

    def genus(self, *, max_size: int = DEFAULT_MAX_SIZE) -> Number:
        """
        Return the geometric genus of a plane curve: affine, or projective in three variables.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y, z> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: R.ideal(x^3*y + y^3*z + z^3*x).genus()
            3
        """
        F = self.gen(0)
        if self.ring().ngens() != 2 and not (self.ring().ngens() == 3 and F.is_homogeneous()):
            return super().genus()
        with job_for(max_size=max_size).running(), private_randomness():
            return ZZ(genus(F))

    def dimension(self, *arguments: Any, **options: Any) -> Number:
        """
        Return the dimension of the quotient ring.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: R.ideal(x*y).dimension()
            1
        """
        if not self.base_ring().is_field():
            return super().dimension(*arguments, **options)
        F, whole = self.gen(0), ZZ(self.ring().ngens())
        return ZZ(-1) if F and _is_local_unit(F) else whole - 1 if F else whole

    def groebner_basis(self, *arguments: Any, **options: Any) -> Any:
        """
        Return the generator, made monic.

        EXAMPLES::

            sage: from sage_convexfact import ConvexPolynomialRing
            sage: R.<x, y> = ConvexPolynomialRing(GF(2^61 - 1))
            sage: R.ideal(2*x + 4*y).groebner_basis()
            [x + 2*y]
        """
        F = self.gen(0)
        is_plain = self.base_ring().is_field() and self.ring().term_order().is_global()
        if arguments or options or not is_plain:
            return super().groebner_basis(*arguments, **options)
        return PolynomialSequence([F / F.lc() if F else F], self.ring(), immutable=True)


def _is_local_unit(F: SagePolynomial) -> bool:
    """An ideal lies in the ring where every polynomial whose leading term is a unit is one."""
    return bool(F.lt().is_unit())
