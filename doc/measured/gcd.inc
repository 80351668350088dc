.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio
   ``sharing(dense,P,10)``|231|0.0066|0.00033|0.00028|**0.043**
   ``sharing(dense,P,100)``|20,301|0.1|0.027|0.024|**0.24**
   ``sharing(dense,QQ,40)``|3,321|0.036|0.0037|0.003|**0.082**
   ``sharing(dense,GF(2),60)``|3,756|0.17|7|0.034|**0.2**
   ``sharing(dense,B,30)``|1,891|0.21|refuses|0.062|**0.3**
   ``sharing(dense,P,15,3)``|5,456|0.051|0.015|0.012|**0.24**
   ``sharing(sparse,P,1000,10)``|100|0.0084|5.9|6.7|**700**
   ``sharing(sparse,P,11,30,5)``|898|0.031|0.016|0.016|**0.52**
   ``coprime(dense,P,100)``|20,301|0.028|0.0062|0.0047|**0.17**
   ``coprime(dense,QQ,40)``|3,321|0.011|0.00077|0.0003|**0.029**
