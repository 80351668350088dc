"""Which rings of coefficients are accepted, and the field in which each is factored."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..arithmetic.backends import Backend, backend_for, prime_backend
from ..arithmetic.backends.generic import Generic


def backend_of(ring: Any) -> Backend:
    """Return the back end for an exact field, for ``ZZ`` or for ``Zmod(p)``."""
    if isinstance(ring, FiniteField):
        return backend_for(ring)
    if ring is ZZ or ring is QQ:
        return backend_for(QQ)
    if not ring.is_exact():
        raise ValueError(
            f"the coefficients lie in {ring}, which is not exact; "
            "use change_ring() to move to QQ, a number field, QQbar or a finite field"
        )
    if not _answers_yes(ring.is_integral_domain):
        raise ValueError(f"the coefficients lie in {ring}, which is not an integral domain")
    if isinstance(ring, IntegerModRing_generic):
        return prime_backend(ring.order())
    if not _answers_yes(ring.is_field):
        raise ValueError(
            f"the coefficients lie in {ring}, which is neither a field nor ZZ; "
            "use change_ring() to move to its fraction field"
        )
    return backend_for(ring)


def _answers_yes(question: Any) -> bool:
    try:
        return bool(question())
    except NotImplementedError:
        return False


@lru_cache(maxsize=256)
def require_univariate_factoring(backend: Backend) -> None:
    """Refuse a field over which Sage cannot factor in one variable."""
    if isinstance(backend, Generic):
        z = backend.univariate_ring.gen()
        try:
            (z**2 - z).factor()
        except NotImplementedError:
            raise NotImplementedError(
                f"Sage cannot factor univariate polynomials over {backend.field}, as is needed"
            ) from None
