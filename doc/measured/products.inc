.. csv-table::
   :header-rows: 1
   :delim: |

   Modulus|avx2|portable|library|FLINT|NTL
   65537|10|100|580|110|87
   2^60-93|33|310|590|250|110
