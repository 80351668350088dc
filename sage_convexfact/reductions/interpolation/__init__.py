"""From the factors of one fibre to factors in all the variables."""
