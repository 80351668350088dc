"""From any polynomial, over any field, to the input that the paper's algorithm takes."""
