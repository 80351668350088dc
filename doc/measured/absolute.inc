.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|absFactorize|Ratio
   ``norm(GF(2),6,6)``|357|0.25|refuses|
   ``norm(GF(101),4,10)``|855|0.093|refuses|
   ``norm(GF(2**61-1),2,7)``|120|0.031|refuses|
   ``apn(GF(2),241)``|240|2.8|refuses|
   ``norm(QQ,2,3)``|24|0.036|0.02|**0.55**
   ``norm(QQ,8,3)``|325|2|over 10|**over 5.1**
   ``norm(QQ,3,10)``|494|0.7|over 10|**over 14**
   ``dense(QQ,20)``|861|0.021|3|**140**
   ``chebyshev(QQ,20)``|20|0.14|0.13|**0.94**
