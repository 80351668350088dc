.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``sparse(P,11,50,5)``|2,497|0.071|0.067|0.054|**0.75**|**0.93**
   ``sparse(P,11,100,8)``|10,000|0.22|0.29|0.26|**1.2**|**1.4**
   ``sparse(QQ,21,100,10)``|10,000|0.14|over 10|over 10|**over 72**|**over 72**
   ``sparse(B,9,40,6)``|1,600|0.022|refuses|0.84|**38**|**38**
