"""
The atoms of an expression: whatever is no sum, product, rational power or rational number.

They are told apart by their structure. Two may print alike, as a variable ``e`` and ``exp(1)`` do.
"""

from __future__ import annotations

import operator
from collections import defaultdict
from contextlib import suppress
from math import lcm

from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, parent
from sage.structure.parent import Parent
from sage.symbolic.operators import add_vararg, mul_vararg

from ...sage_types import Number, Scalar


class Atom:
    """An algebraic ``number``, or else a subexpression whose ``index``-th root is a variable."""

    def __init__(self, expression: Expression) -> None:
        self.expression, self.number, self.index = expression, _algebraic(expression), 1


class Atoms:
    """Those of some expressions."""

    def __init__(self, expressions: list[Expression]) -> None:
        self._printed: dict[str, list[Atom]] = defaultdict(list)
        for F in expressions:
            if F.is_relational():
                raise TypeError(f"{F} is a relation; take the difference of its two sides")
            self._collect(F)
        every = [atom for name in sorted(self._printed) for atom in self._printed[name]]
        self.variables = [atom for atom in every if atom.number is None]
        self.constants = [atom for atom in every if atom.number is not None]

    def _collect(self, F: Expression) -> None:
        if is_arithmetic(F):
            for operand in F.operands():
                self._collect(operand)
        elif rational(F) is None:
            atom, exponent = self.power(F)
            atom.index = lcm(atom.index, int(exponent.denominator()))

    def power(self, F: Expression) -> tuple[Atom, Number]:
        """Write a leaf as a rational power of an atom."""
        exponent = rational(F.operands()[1]) if F.operator() is operator.pow else None
        if exponent is None or _algebraic(F) is not None:
            return self._atom(F), QQ.one()
        return self._atom(F.operands()[0]), exponent

    def _atom(self, F: Expression) -> Atom:
        alike = self._printed[repr(F)]
        for atom in alike:
            if _are_same(atom.expression, F):
                return atom
        if F.is_infinity():
            raise ValueError(f"{F} is neither a number nor a variable")
        _require_exact(F)
        alike.append(Atom(F))
        return alike[-1]


def rational(F: Expression) -> Number | None:
    """Return the value of a rational number, however it is held."""
    if F.is_numeric() and QQ.has_coerce_map_from(parent(F.pyobject())):
        return QQ(F.pyobject())
    return None


def is_arithmetic(F: Expression) -> bool:
    """Whether this is a sum, a product or a whole power."""
    if F.operator() is operator.pow:
        exponent = rational(F.operands()[1])
        return exponent is not None and exponent.denominator() == 1
    return F.operator() in (add_vararg, mul_vararg)


def _are_same(F: Expression, G: Expression) -> bool:
    """Compare leaf by leaf: Sage's own comparison can crash on two close algebraic numbers."""
    if F.is_numeric() and G.is_numeric():
        return F.pyobject() == G.pyobject()
    if F.operator() is None or G.operator() is None:
        return F.is_trivially_equal(G)
    first, second = F.operands(), G.operands()
    is_alike = F.operator() == G.operator() and len(first) == len(second)
    return is_alike and all(map(_are_same, first, second))


def _require_exact(F: Expression) -> None:
    ring = parent(F.pyobject()) if F.is_numeric() and rational(F) is None else QQ
    if not (isinstance(ring, Parent) and ring.is_exact()):
        raise ValueError(f"{F} is a floating-point number, and is not exact; write a fraction")
    if ring.characteristic():
        raise TypeError(f"{F} lies in {ring}; use a polynomial ring over that")
    for operand in F.operands():
        _require_exact(operand)


def _algebraic(F: Expression) -> Scalar | None:
    if not F.variables():
        with suppress(TypeError, ValueError, NotImplementedError):
            return QQbar(F)
    return None
