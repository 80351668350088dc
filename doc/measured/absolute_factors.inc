.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|absFactorize|Ratio
   ``norm(GF(2),6,6)``|357|0.16|refuses|
   ``norm(GF(2**61-1),2,7)``|120|0.017|refuses|
   ``norm(QQ,8,3)``|325|0.67|over 10|**over 15**
   ``norm(QQ,3,10)``|494|0.57|over 10|**over 17**
   ``chebyshev(QQ,20)``|20|0.073|0.072|**0.98**
