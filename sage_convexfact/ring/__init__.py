"""The polynomial ring, with its elements, ideals and fractions."""
