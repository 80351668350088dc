Of the 32 rows that Sage finishes, 32 are within 2 times its time plus 20 ms. The geometric mean of *To Sage* on them is 1.4.
