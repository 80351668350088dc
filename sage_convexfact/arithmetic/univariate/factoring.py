"""What the algorithm asks of Sage's univariate polynomials."""

from __future__ import annotations

from contextlib import nullcontext

from sage.libs.pari import pari
from sage.rings.finite_rings.finite_field_pari_ffelt import FiniteField_pari_ffelt
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.proof.proof import WithProof

from ...job import require_size, stage
from ...sage_types import Univariate
from ..backends import Backend, backend_for
from ..backends.extension import NumberFieldExtension
from ..backends.prime import BigPrime
from .binary_fields import binary_factors
from .in_pari import coefficients_from_pari, polynomial_in_pari
from .norms import factors_by_norm

# Over GF(2^k), Sage's factor() is used up to this degree only: see binary_fields.py.
_SAFE_BINARY_DEGREE = 48
# Over number fields of lower degree, PARI is as fast as our norms.
_HIGH_DEGREE = 16


def is_separable(f: Univariate) -> bool:
    return bool(f.degree() == 1 or backend_for(f.base_ring()).gcd(f, f.derivative()).degree() == 0)


def monic_factors(f: Univariate) -> list[tuple[Univariate, int]]:
    """Return the monic irreducible factors and their multiplicities, in a fixed order."""
    if f.degree() == 1:
        return [(f.monic(), 1)]
    with stage("univariate factoring"):
        backend = backend_for(f.base_ring())
        if backend.characteristic == 2 and backend.degree > 1 and f.degree() > _SAFE_BINARY_DEGREE:
            return binary_factors(f)
        if backend.characteristic == 2:  # PARI builds Berlekamp's matrix, of bits
            require_size(int(f.degree()) ** 2 // 64)
        if backend.field is QQ:  # Sage would call PARI too, and convert slowly
            integers = pari(f.numerator().list()).Polrev().factor()
            ring = f.parent()
            return [(ring(list(map(ZZ, g.Vecrev()))).monic(), int(k)) for g, k in zip(*integers)]
        # Sage would show PARI the name of such a field, or prove anew that the prime is one.
        if isinstance(backend.field, FiniteField_pari_ffelt) or isinstance(backend, BigPrime):
            return _factors_in_pari(f, backend)
        is_short = backend.degree >= max(_HIGH_DEGREE, 4 * f.degree())
        if is_short and isinstance(backend, NumberFieldExtension) and backend.field.is_absolute():
            factors = factors_by_norm(f, backend)
            if factors is not None:
                return [(g, 1) for g in sorted(factors, key=lambda g: g.degree())]
        with WithProof("arithmetic", False) if backend.characteristic else nullcontext():
            return [(g.monic(), int(power)) for g, power in f.factor() if g.degree() > 0]


def _factors_in_pari(f: Univariate, backend: Backend) -> list[tuple[Univariate, int]]:
    found = polynomial_in_pari(backend, backend.from_univariate(f), "x").factor()
    factors = [f.parent()(backend.to_sage(coefficients_from_pari(backend, g))) for g in found[0]]
    pairs = [(g.monic(), int(power)) for g, power in zip(factors, found[1])]
    return sorted(pairs, key=lambda pair: (pair[0].degree(), pair[1], pair[0]))
