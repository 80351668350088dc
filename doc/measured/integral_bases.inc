.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|maximal_order|integralBasis|Ratio
   ``nested(QQ,3)``|9|0.024|4.9|fails|**200**
   ``nested(GF(2),4)``|6|0.15|over 10|fails|**over 68**
   ``plane_curve(GF(3),'y^9+x^4*y^3+x^7*y+x^11')``|4|0.018|0.31|fails|**17**
   ``rational_curve(QQ,7)``|36|2.1|over 10|over 10|**over 4.8**
   ``rational_curve(GF(32003),20)``|231|0.097|over 10|fails|**over 100**
   ``plane_curve(QQ,'y^20+x*y^13+x^4*y^5+x^5+2*x^4+x^3')``|6|0.074|1.7|0.14|**1.9**
