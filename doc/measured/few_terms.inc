In Sage's ring the mean is 120, and 130 to Sage. In our ring the mean is 110, and 120 to Sage.

.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|In our ring|Singular|FLINT|Ratio|Ratio in our ring
   ``sparse(QQ,500,6)``|36|0.0034|0.0047|over 10|over 10|**over 2,900**|**over 2,100**
   ``sparse(P,1000,8)``|64|0.0029|0.003|over 10|over 10|**over 3,400**|**over 3,300**
   ``sparse(B,100,6)``|36|0.0023|0.003|refuses|over 10|**over 4,400**|**over 3,400**
   ``sparse(QQ,2000,10,factors=1)``|10|0.00096|0.0016|0.00021|0.00012|**0.13**|**0.078**
   ``sparse(B,10**6,30)``|900|0.01|0.01|refuses|over 10|**over 1,000**|**over 1,000**
   ``sparse(QQ,1000,6,factors=3)``|216|0.0079|0.0055|over 10|over 10|**over 1,300**|**over 1,800**
   ``sparse(P,11,50,5)``|2,497|0.016|0.017|0.061|0.042|**2.6**|**2.4**
   ``sparse(QQ,21,100,10)``|10,000|0.2|0.17|over 10|fails|**over 50**|**over 58**
   ``sparse(B,9,40,6)``|1,600|0.15|0.14|refuses|0.63|**4.3**|**4.5**
