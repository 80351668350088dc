.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|associated primes|Ratio
   ``tangent(QQ,2)``|18|0.0091|0.14|**15**
   ``rational_curve(QQ,7)``|36|1|2.4|**2.4**
   ``rational_curve(GF(32003),20)``|231|0.56|1.8|**3.2**
