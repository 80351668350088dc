"""Greatest common divisors and square-free parts."""
