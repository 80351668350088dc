"""Run a task in another field, and bring its answer back."""
