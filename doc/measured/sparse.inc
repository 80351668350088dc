.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``sparse(QQ,500,6)``|36|0.004|over 10|over 10|**over 2500**|**over 2500**
   ``sparse(P,1000,8)``|64|0.0036|over 10|over 10|**over 2700**|**over 2700**
   ``sparse(B,100,6)``|36|0.0037|refuses|over 10|**over 2700**|**over 2700**
   ``sparse(QQ,2000,10,factors=1)``|10|0.00098|0.00031|0.00011|**0.11**|**0.31**
   ``sparse(P,1000,30)``|900|0.011|over 10|over 10|**over 930**|**over 930**
   ``sparse(QQ,30000,30,factors=1)``|30|0.0017|0.00054|0.00022|**0.13**|**0.32**
   ``sparse(B,10**6,30)``|900|0.022|refuses|over 10|**over 450**|**over 450**
   ``sparse(QQ,1000,6,factors=3)``|216|0.0079|over 10|over 10|**over 1300**|**over 1300**
