"""Integer geometry. A point ``(i, j)`` stands for ``x^j y^i``: the y-exponent is horizontal."""
