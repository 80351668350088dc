"""Polynomials as arrays: back ends, strips, lists of terms, and one variable."""
