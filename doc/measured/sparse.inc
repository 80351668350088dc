.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``sparse(QQ,500,6)``|36|0.0037|over 10|over 10|**over 2700**|**over 2700**
   ``sparse(P,1000,8)``|64|0.0021|over 10|over 10|**over 4700**|**over 4700**
   ``sparse(B,100,6)``|36|0.0032|refuses|over 10|**over 3100**|**over 3100**
   ``sparse(QQ,2000,10,factors=1)``|10|0.00087|0.00026|9.1e-05|**0.11**|**0.29**
   ``sparse(P,1000,30)``|900|0.0099|over 10|over 10|**over 1000**|**over 1000**
   ``sparse(QQ,30000,30,factors=1)``|30|0.0012|0.00045|0.00022|**0.19**|**0.38**
   ``sparse(B,10**6,30)``|900|0.018|refuses|over 10|**over 570**|**over 570**
   ``sparse(QQ,1000,6,factors=3)``|216|0.0066|over 10|over 10|**over 1500**|**over 1500**
