"""A user's curve: its branches, its places, its points and its genus."""
