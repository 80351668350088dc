From n = 128 to n = 512 the area of ``wedge`` grows 16 times, and our time 18.6 times. At n = 1024, with 4,195,262 terms, we take 15.2 s, and the process peaks at 1.3 GB, Sage and the input included.
