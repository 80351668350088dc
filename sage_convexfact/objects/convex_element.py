"""An alias: saved objects and programs know this class by this module."""

from ..ring.element import ConvexElement

__all__ = ["ConvexElement"]
