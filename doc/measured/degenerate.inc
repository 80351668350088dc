.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|facto alone|Ratio
   ``square_edges(P,10)``|231|0.0063|0.027|**4.3**
   ``square_edges(P,40)``|3,321|0.022|0.11|**5.1**
   ``square_edges(QQ,10)``|231|0.011|0.34|**31**
   ``tate(P,36)``|1,003|0.026|0.52|**20**
   ``hecke(P,3)``|227|0.006|0.051|**8.5**
   ``square_roots(P,5)``|153|0.0095|0.024|**2.5**
   ``apn(GF(2),57)``|78|0.033|0.097|**3**
