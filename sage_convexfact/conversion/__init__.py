"""Sage's rings, fields and polynomials to arrays, and back."""
