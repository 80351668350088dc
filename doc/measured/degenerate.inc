.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|facto alone|Ratio
   ``square_edges(P,10)``|231|0.0058|0.026|**4.4**
   ``square_edges(P,40)``|3,321|0.018|0.091|**5.2**
   ``square_edges(QQ,10)``|231|0.0083|0.28|**34**
   ``tate(P,36)``|1,003|0.025|0.55|**22**
   ``hecke(P,3)``|227|0.0048|0.026|**5.5**
   ``square_roots(P,5)``|153|0.01|0.023|**2.2**
   ``apn(GF(2),57)``|78|0.024|0.089|**3.7**
