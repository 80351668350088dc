"""The one place that knows how Sage releases differ."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


def integer_codec(field: Any) -> tuple[Callable[[Any], int], Callable[[int], Any]]:
    """Return the maps between GF(p^k) and the integers whose base-p digits are coordinates."""
    element = type(field.one())
    if hasattr(field, "from_integer"):
        return element.to_integer, field.from_integer
    return element.integer_representation, field.fetch_int
