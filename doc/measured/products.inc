.. csv-table::
   :header-rows: 1
   :delim: |

   Modulus|avx2|portable|library|FLINT|NTL
   65537|10|94|480|89|65
   2^60-93|25|240|530|290|97
