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
_TERM = re.compile(rf"([+-]?)({_SUM}|{_PRODUCT})(?:/({_SUM}|{_POWER}))?")
_SUMMAND = re.compile(rf"(-?)({_PRODUCT})")
_NAME = re.compile(r"[^\W\d]\w*")


def printed_fractions(
    F: SagePolynomial, parameters: tuple[str, ...]
) -> list[tuple[Printed, Printed]] | None:
    """Return the numerator and the denominator of each term, in the order of ``F.exponents()``."""
    if not (F and isinstance(F, MPolynomial_libsingular)):
        return None
    text = _coefficients(F._repr_().replace(" ", ""), F.parent().variable_names(), parameters)
    matches = list(_TERM.finditer(text))
    if sum(len(match[0]) for match in matches) != len(text) or len(matches) != F.number_of_terms():
        return None

    @cache
    def exponents(monomial: str) -> list[int]:
        powers = [0] * len(parameters)
        for name, _, power in (each.partition("^") for each in monomial.split("*") if each):
            powers[parameters.index(name)] += int(power or 1)
        return powers

    def term(product: str, negative: bool) -> tuple[list[int], int]:
        head, _, tail = product.partition("*")
        coefficient, monomial = (int(head), tail) if head.isdigit() else (1, product)
        return exponents(monomial), -coefficient if negative else coefficient

    @cache
    def polynomial(printed: str, negative: bool) -> Printed:
        return [
            term(product, bool(sign) != negative) for sign, product in _SUMMAND.findall(printed)
        ]

    try:
        return [(polynomial(m[2], m[1] == "-"), polynomial(m[3] or "1", False)) for m in matches]
    except ValueError:  # an unknown form, or more digits than Python will read
        return None


def _coefficients(text: str, variables: tuple[str, ...], parameters: tuple[str, ...]) -> str:
    """Strike out the monomials in the variables. Return nothing if a name is in doubt."""
    if set(variables) & set(parameters) or set(_NAME.findall(text)) - {*variables, *parameters}:
        return ""
    power = rf"\b(?!(?:{'|'.join(parameters)})\b){_NAME.pattern}(?:\^\d+)?"
    return re.sub(power, "1", re.sub(rf"\*{power}", "", text))
