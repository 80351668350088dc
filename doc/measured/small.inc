.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(P,2)``|15|0.00095|0.00037|0.00023|**0.24**|**0.39**
   ``dense(QQ,2)``|15|0.0018|0.00036|0.00024|**0.14**|**0.2**
   ``dense(P,2,3)``|35|0.0019|0.00057|0.00033|**0.17**|**0.3**
