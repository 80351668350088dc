"""The content of a polynomial in one of its variables: the factors that lack the variable."""

from __future__ import annotations

import numpy as np

from ..sparse.polynomial import Sparse
from ..sparse.products import quotient
from .attempts import attempts
from .common_factor import gcd_with_cofactors


def split_content(F: Sparse, variable: int) -> tuple[Sparse, Sparse] | None:
    """Return the content and the primitive part, up to terms, unless the content is a term."""
    powers, counts = np.unique(F.exponents[variable], return_counts=True)
    content = None
    for power in powers[counts.argsort(kind="stable")].tolist():
        row = F.select(F.exponents[variable] == power)
        content = row if content is None else gcd_with_cofactors(content, row)[0]
        if len(content) == 1:
            break
        # Two rows mostly settle it, and one may.
        rest = quotient(F, content) if _is_likely_multiple(F, content) else None
        if rest is not None:
            return content, rest
    return None


def _is_likely_multiple(F: Sparse, G: Sparse) -> bool:
    """Whether ``G`` divides ``F`` on one fibre: a failed division can take far longer."""
    variable = int(np.argmax(G.degrees))
    attempt = next(attempts(F.backend, F.variables + 1, first_size=0))
    f, g = (attempt.extension.up(P).fibre(attempt.point[1:], variable) for P in (F, G))
    return not f or bool(g) and not f % g
