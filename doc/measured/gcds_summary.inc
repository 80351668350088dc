Of the 20 rows that Sage finishes, 20 are within 3 times its time plus 20 ms. The geometric mean of *To Sage* on them is 0.58.
