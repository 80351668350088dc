.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|absFactorize|Ratio
   ``norm(GF(2),6,6)``|357|0.31|refuses|
   ``norm(GF(2**61-1),2,7)``|120|0.031|refuses|
   ``norm(QQ,8,3)``|325|1.2|over 10|**over 8.6**
   ``norm(QQ,3,10)``|494|0.95|over 10|**over 11**
   ``chebyshev(QQ,20)``|20|0.13|0.068|**0.51**
