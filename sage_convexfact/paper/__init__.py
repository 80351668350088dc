"""The paper's engine: Hensel lifting, ``PartialFacto``, ``Facto`` and recombination."""
