.. csv-table::
   :header-rows: 1
   :delim: |

   Modulus|avx2|portable|library|FLINT|NTL
   65537|7.6|73|340|95|66
   2^60-93|24|220|610|180|100
