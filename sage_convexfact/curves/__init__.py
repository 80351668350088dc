"""A user's curve near its points."""
