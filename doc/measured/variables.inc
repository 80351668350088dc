.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(P,40,3)``|91,881|0.32|1.1|0.9|**2.8**|**3.5**
   ``dense(P,20,3,box=True)``|68,921|0.25|0.63|0.46|**1.9**|**2.6**
   ``dense(QQ,15,3,box=True)``|29,791|0.14|0.26|0.2|**1.4**|**1.9**
   ``dense(P,6,4,box=True)``|28,558|0.11|0.19|0.11|**1**|**1.7**
