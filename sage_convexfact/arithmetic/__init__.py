"""Polynomials as arrays: coefficient back ends, and truncated operations at a slope."""
