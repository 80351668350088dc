.. csv-table::
   :header-rows: 1
   :delim: |

   Modulus|avx2|portable|library|FLINT|NTL
   65537|8.3|81|420|65|62
   2^60-93|24|310|560|220|120
