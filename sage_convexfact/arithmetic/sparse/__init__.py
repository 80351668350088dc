"""Polynomials in any number of variables, as lists of terms, and their exact arithmetic."""
