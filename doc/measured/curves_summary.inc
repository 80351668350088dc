The geometric mean of *Ratio* is 1.6. We are faster than Sage's ``factor()`` on 19 rows of 33.
