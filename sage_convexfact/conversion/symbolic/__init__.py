"""Symbolic expressions as fractions of polynomials, over the field of their coefficients."""
