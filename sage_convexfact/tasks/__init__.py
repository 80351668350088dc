"""Factors, gcds and roots over the fields that users have: closures and parameters too."""
