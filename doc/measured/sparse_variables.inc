.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``sparse(P,11,50,5)``|2,497|0.048|0.059|0.03|**0.61**|**1.2**
   ``sparse(P,11,100,8)``|10,000|0.14|0.28|0.2|**1.4**|**2**
   ``sparse(QQ,21,100,10)``|10,000|0.094|over 10|fails|**over 110**|**over 110**
   ``sparse(B,9,40,6)``|1,600|0.032|refuses|0.67|**21**|**21**
