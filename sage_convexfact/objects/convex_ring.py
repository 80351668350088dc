"""An alias: saved objects and programs know this class by this module."""

from ..ring.parent import ConvexPolynomialRing

__all__ = ["ConvexPolynomialRing"]
