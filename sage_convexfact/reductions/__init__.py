"""Every reduction to the paper's case: a polynomial in two variables, with separable edges."""
