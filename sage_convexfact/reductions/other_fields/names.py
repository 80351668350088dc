"""Names for new generators, that clash with none of the user's and none of PARI's."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from itertools import count

from sage.rings.rational_field import QQ

from ...sage_types import Field

# PARI keeps gamma, eta, theta, zeta and others for its functions.
_GENERATORS = ("alpha", "beta", "delta")


def generator_names(field: Field) -> list[str]:
    """Return the names of the generators of a field, and of those below it."""
    names: list[str] = []
    while field is not QQ and field.base_ring() is not field:
        with suppress(ValueError):  # it has no names
            names += field.variable_names()
        field = field.base_ring()
    return names


def fresh_name(field: Field, taken: Iterable[str], choices: Iterable[str] = _GENERATORS) -> str:
    """Return a name that is not taken, nor that of a generator of the field."""
    used = {*taken, *generator_names(field)}
    names = (name + "_" * k for k in count() for name in choices)
    return next(name for name in names if name not in used)
