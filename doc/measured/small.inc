.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(P,2)``|15|0.00061|0.0002|0.00013|**0.22**|**0.33**
   ``dense(QQ,2)``|15|0.0011|0.00024|0.00014|**0.13**|**0.22**
   ``dense(P,2,3)``|35|0.0013|0.00031|0.00019|**0.15**|**0.24**
