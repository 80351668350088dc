.. csv-table::
   :header-rows: 1
   :delim: |

   Modulus|avx2|portable|library|FLINT|NTL
   65537|7.8|71|460|130|63
   2^60-93|25|220|500|210|94
