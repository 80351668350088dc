"""The one door to factoring in one variable."""
