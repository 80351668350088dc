.. csv-table::
   :header-rows: 1
   :delim: |

   Modulus|avx2|portable|library|FLINT|NTL
   65537|7.2|68|320|63|64
   2^60-93|29|210|530|180|96
