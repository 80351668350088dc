.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|function fields|Ratio
   ``largest(tate(P,19))``|80|0.014|over 10|over 10|**over 720**
   ``modular(QQ,11)``|146|0.33|over 10|over 10|**over 31**
   ``hermitian(9)``|3|0.001|refuses|8.6|**8,500**
   ``wild(5)``|9|0.0043|0.74|1.5|**170**
   ``dense(QQ,20,factors=1)``|226|0.0063|over 10|over 10|**over 1,600**
