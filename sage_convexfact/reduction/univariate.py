"""What the algorithm asks of Sage's univariate polynomials."""

from __future__ import annotations

from typing import Any

from ..job import stage


def is_separable(f: Any) -> bool:
    return bool(f.degree() == 1 or f.gcd(f.derivative()).degree() == 0)


def monic_factors(f: Any) -> list[tuple[Any, int]]:
    """Return the monic irreducible factors and their multiplicities, in Sage's order."""
    if f.degree() == 1:
        return [(f.monic(), 1)]
    with stage("univariate factoring"):
        return [(g.monic(), int(power)) for g, power in f.factor() if g.degree() > 0]
