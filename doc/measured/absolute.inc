.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|absFactorize|Ratio
   ``norm(GF(2),6,6)``|357|0.25|refuses|
   ``norm(GF(101),4,10)``|855|0.14|refuses|
   ``norm(GF(2**61-1),2,7)``|120|0.039|refuses|
   ``apn(GF(2),241)``|240|3.1|refuses|
   ``norm(QQ,2,3)``|24|0.043|0.028|**0.66**
   ``norm(QQ,8,3)``|325|1.6|over 10|**over 6.1**
   ``norm(QQ,3,10)``|494|0.62|over 10|**over 16**
   ``dense(QQ,20)``|861|0.024|2.7|**110**
   ``chebyshev(QQ,20)``|20|0.16|0.12|**0.74**
