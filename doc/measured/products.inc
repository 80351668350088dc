.. csv-table::
   :header-rows: 1
   :delim: |

   Modulus|avx2|portable|library|FLINT|NTL
   65537|13|110|490|110|83
   2^60-93|32|300|650|290|120
