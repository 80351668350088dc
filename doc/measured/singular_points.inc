.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|associated primes|Ratio
   ``tangent(QQ,2)``|18|0.014|0.14|**10**
   ``rational_curve(QQ,7)``|36|1.6|2.5|**1.5**
   ``rational_curve(GF(32003),20)``|231|0.75|2.1|**2.9**
