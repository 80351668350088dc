"""The irreducible factors in ``K((x))[y]`` of any polynomial, and their Puiseux expansions."""
