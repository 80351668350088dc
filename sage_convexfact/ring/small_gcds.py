"""The gcds that are too small for arrays. They have the normal form of ``convex_gcd``."""

from __future__ import annotations

from sage.rings.rational_field import QQ

from .division import is_small
from .forms import TwoForms


def small_gcd(F: TwoForms, G: TwoForms) -> TwoForms | None:
    """Return the gcd, if it is 1 at a glance, or if the default ring may take it."""
    ring = F._ring
    if not (F and G and is_small(F) and is_small(G)):
        return ring.one() if F.is_one() or G.is_one() else None
    f, g = F._plain(), G._plain()
    if not ring._default_divides:
        if not ring._is_over_field:
            return None
        low, high = sorted((F._degree_in_singular, G._degree_in_singular))
        is_coprime = low == 0 or high == 1 and (f.lm() != g.lm() or f.lt() * g != g.lt() * f)
        return ring.one() if is_coprime else None
    d = f.gcd(g)
    if d.is_constant() and ring._is_over_field:
        return ring.one()
    scale = d.lc()
    # Over QQ, Singular's gcd is primitive unless it is a term.
    is_primitive = ring.base_ring() is QQ and ring.ngens() > 1 and d.number_of_terms() > 1
    if is_primitive or not ring._is_over_field:
        scale = scale.sign()
    return ring._of_plain(d if scale == 1 else d * scale.inverse_of_unit())
