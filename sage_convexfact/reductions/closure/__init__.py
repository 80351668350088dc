"""Factors over the algebraic closure, found in the least field that holds them."""
