"""
Keep Sage's methods inside our class of elements.

Many of them build an ``MPolynomial_polydict`` by name. Our subclasses override each such method,
in whichever Sage this is, with one that gives the new element the class that its ring wants.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from inspect import getattr_static
from types import CodeType, FunctionType, GeneratorType
from typing import Any

from sage.rings.polynomial.multi_polynomial_element import MPolynomial_polydict

# These name the class only to test for it.
_COMPARISONS = ("__eq__", "__ne__")


def adopted(value: Any) -> Any:
    """Return the same value, with the right class for each element in it."""
    kind = type(value)
    if kind is MPolynomial_polydict:
        value.__class__ = getattr(value.parent(), "Element_hidden", kind)
    elif kind is GeneratorType:
        return map(adopted, value)
    elif kind is list or kind is tuple:
        for item in value:
            adopted(item)
    return value


def adopting(cls: Any) -> Any:
    """Decorate a subclass of Sage's generic ring, or of its elements."""
    for name in dir(cls):
        method = getattr_static(cls, name, None)
        is_inherited = isinstance(method, FunctionType) and name not in vars(cls)
        if is_inherited and name not in _COMPARISONS and _names_the_class(method.__code__):
            setattr(cls, name, _adopting(method))
    return cls


def _names_the_class(code: CodeType) -> bool:
    inner = (each for each in code.co_consts if isinstance(each, CodeType))
    return MPolynomial_polydict.__name__ in code.co_names or any(map(_names_the_class, inner))


def _adopting(method: Callable) -> Callable:
    @wraps(method)
    def override(*arguments: Any, **options: Any) -> Any:
        return adopted(method(*arguments, **options))

    return override
