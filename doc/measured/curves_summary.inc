The geometric mean of *Ratio* is 1.9. We are faster than Sage's ``factor()`` on 18 rows of 33.
