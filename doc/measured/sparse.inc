.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``sparse(QQ,500,6)``|36|0.002|over 10|over 10|**over 5100**|**over 5100**
   ``sparse(P,1000,8)``|64|0.0024|over 10|over 10|**over 4100**|**over 4100**
   ``sparse(B,100,6)``|36|0.002|refuses|9.3|**4700**|**4700**
   ``sparse(QQ,2000,10,factors=1)``|10|0.00057|0.00019|7.1e-05|**0.13**|**0.34**
   ``sparse(P,1000,30)``|900|0.0048|over 10|over 10|**over 2100**|**over 2100**
   ``sparse(QQ,30000,30,factors=1)``|30|0.00076|0.00029|0.00014|**0.19**|**0.38**
   ``sparse(B,10**6,30)``|900|0.014|refuses|over 10|**over 720**|**over 720**
   ``sparse(QQ,1000,6,factors=3)``|216|0.0042|over 10|over 10|**over 2400**|**over 2400**
