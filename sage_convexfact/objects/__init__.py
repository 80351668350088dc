"""What the user sees: checks, conversion to and from Sage, printing and plots."""
