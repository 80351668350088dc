.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(P,40,3)``|91,881|0.2|0.62|0.5|**2.5**|**3.1**
   ``dense(P,20,3,box=True)``|68,921|0.15|0.33|0.23|**1.5**|**2.2**
   ``dense(QQ,15,3,box=True)``|29,791|0.14|0.12|0.089|**0.65**|**0.88**
   ``dense(P,6,4,box=True)``|28,558|0.064|0.09|0.055|**0.86**|**1.4**
