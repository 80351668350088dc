.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``sparse(P,11,50,5)``|2,497|0.011|0.033|0.026|**2.4**|**3**
   ``sparse(P,11,100,8)``|10,000|0.034|0.2|0.14|**4.1**|**5.7**
   ``sparse(QQ,21,100,10)``|10,000|0.098|over 10|fails|**over 100**|**over 100**
   ``sparse(B,9,40,6)``|1,600|0.023|refuses|0.45|**19**|**19**
