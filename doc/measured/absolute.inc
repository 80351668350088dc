.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|absFactorize|Ratio
   ``norm(GF(2),6,6)``|357|0.12|refuses|
   ``norm(GF(101),4,10)``|855|0.067|refuses|
   ``norm(GF(2**61-1),2,7)``|120|0.015|refuses|
   ``apn(GF(2),241)``|240|1.6|refuses|
   ``norm(QQ,2,3)``|24|0.01|0.016|**1.6**
   ``norm(QQ,8,3)``|325|1.1|over 10|**over 9.5**
   ``norm(QQ,3,10)``|494|0.57|over 10|**over 18**
   ``dense(QQ,20)``|861|0.0082|1.8|**220**
   ``chebyshev(QQ,20)``|20|0.075|0.07|**0.93**
