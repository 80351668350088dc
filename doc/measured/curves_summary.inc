The geometric mean of *Ratio* is 1.5. We are faster than Sage's ``factor()`` on 17 rows of 33.
