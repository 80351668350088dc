"""An alias: saved objects and programs know this class by this module."""

from ..ring.principal_ideal import PrincipalIdeal

__all__ = ["PrincipalIdeal"]
