"""An alias: saved objects and programs know this class by this module."""

from ..ring.ideal import PrincipalIdeal

__all__ = ["PrincipalIdeal"]
