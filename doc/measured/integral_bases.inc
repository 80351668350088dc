.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|maximal_order|integralBasis|Ratio
   ``nested(QQ,3)``|9|0.021|5.5|fails|**270**
   ``nested(GF(2),4)``|6|0.19|over 10|fails|**over 51**
   ``plane_curve(GF(3),'y^9+x^4*y^3+x^7*y+x^11')``|4|0.013|0.29|fails|**22**
   ``rational_curve(QQ,7)``|36|1.9|over 10|over 10|**over 5.3**
   ``rational_curve(GF(32003),20)``|231|0.076|over 10|fails|**over 130**
   ``plane_curve(QQ,'y^20+x*y^13+x^4*y^5+x^5+2*x^4+x^3')``|6|0.043|1.4|0.075|**1.7**
