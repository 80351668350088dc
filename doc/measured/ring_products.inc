.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|generic ring|Ratio
   ``two(B,1)``|3|5.8e-06|6.4e-06|**1.1**
   ``two(B,3)``|10|9.1e-05|9e-05|**0.98**
   ``two(B,10)``|66|0.0013|0.0023|**1.8**
   ``two(B,29,True)``|900|0.011|0.54|**48**
   ``two(QQ,29,True)``|892|0.0054|0.75|**140**
