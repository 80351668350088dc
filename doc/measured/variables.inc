.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(P,40,3)``|91,881|0.43|1.2|0.82|**1.9**|**2.7**
   ``dense(P,20,3,box=True)``|68,921|0.36|0.54|0.37|**1**|**1.5**
   ``dense(QQ,15,3,box=True)``|29,791|0.15|0.22|0.15|**1**|**1.5**
   ``dense(P,6,4,box=True)``|28,558|0.085|0.18|0.099|**1.2**|**2.1**
