"""More variables, and parameters, to two variables."""
