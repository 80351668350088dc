.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|facto alone|Ratio
   ``square_edges(P,10)``|231|0.0013|0.024|**18**
   ``square_edges(P,40)``|3,321|0.012|0.041|**3.3**
   ``square_edges(QQ,10)``|231|0.0032|0.29|**91**
   ``tate(P,36)``|1,003|0.014|0.19|**13**
   ``hecke(P,3)``|227|0.00094|0.017|**18**
   ``square_roots(P,5)``|153|0.0008|0.0094|**12**
   ``apn(GF(2),57)``|78|0.015|0.053|**3.4**
