"""Factorization in ``K((x))[y]``: Hensel lifting, ``PartialFacto`` and ``Facto``."""
