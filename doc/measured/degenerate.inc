.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|facto alone|Ratio
   ``square_edges(P,40)``|3,321|0.012|0.043|**3.6**
   ``square_edges(QQ,10)``|231|0.0026|0.18|**70**
   ``tate(P,36)``|1,003|0.017|0.37|**22**
   ``hecke(P,3)``|227|0.0013|0.019|**15**
   ``apn(GF(2),57)``|78|0.017|0.031|**1.8**
