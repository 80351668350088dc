"""
The coefficients of one of Singular's polynomials over a field of fractions, from its printed form.

Sage rebuilds each by arithmetic in its field of fractions. That takes gcds in the parameters, and
five times as long as Singular takes to factor. Anything unexpected is left to that slow way.
"""

from __future__ import annotations

import re
from functools import cache

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular

from ..sage_types import SagePolynomial

#: The exponents of the parameters in each term, and its integer coefficient.
Printed = list[tuple[list[int], int]]

_POWER = r"\w+(?:\^\d+)?"
_PRODUCT = rf"{_POWER}(?:\*{_POWER})*"
_SUM = rf"\(-?{_PRODUCT}(?:[+-]{_PRODUCT})*\)"
_TERM = re.compile(rf"([+-]?)({_SUM}|{_PRODUCT})(?:/({_SUM}|{_POWER}))?(?:\*({_PRODUCT}))?")
_SUMMAND = re.compile(rf"(-?)({_PRODUCT})")


def printed_fractions(
    F: SagePolynomial, parameters: tuple[str, ...]
) -> list[tuple[Printed, Printed]] | None:
    """Return the numerator and the denominator of each term, in the order of ``F.exponents()``."""
    if not (F and isinstance(F, MPolynomial_libsingular)):
        return None
    variables, text = set(F.parent().variable_names()), F._repr_().replace(" ", "")
    matches = list(_TERM.finditer(text))
    is_understood = sum(len(match[0]) for match in matches) == len(text)
    if not is_understood or len(matches) != F.number_of_terms() or variables & set(parameters):
        return None
    places = {name: k for k, name in enumerate(parameters)}
    known: dict[str, list[int]] = {}

    @cache
    def term(product: str, negative: bool) -> tuple[list[int], int]:
        head, _, tail = product.partition("*")
        coefficient, monomial = (int(head), tail) if head.isdigit() else (1, product)
        if monomial not in known:
            exponents = [0] * len(places)
            for name, _, power in (each.partition("^") for each in monomial.split("*") if each):
                if name not in variables:
                    exponents[places[name]] += int(power or 1)
            known[monomial] = exponents
        return known[monomial], -coefficient if negative else coefficient

    @cache
    def polynomial(printed: str, negative: bool) -> Printed:
        return [
            term(product, bool(sign) != negative) for sign, product in _SUMMAND.findall(printed)
        ]

    try:
        if any(term(m[4], False) != ([0] * len(places), 1) for m in matches if m[4]):
            return None
        return [(polynomial(m[2], m[1] == "-"), polynomial(m[3] or "1", False)) for m in matches]
    except (KeyError, ValueError):  # an unknown name, or more digits than Python will read
        return None
