.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|function fields|Ratio
   ``largest(tate(P,19))``|80|0.012|over 10|over 10|**over 820**
   ``modular(QQ,11)``|146|0.32|over 10|over 10|**over 31**
   ``hermitian(9)``|3|0.001|refuses|7.5|**7,200**
   ``wild(5)``|9|0.0043|0.64|1.1|**150**
   ``dense(QQ,20,factors=1)``|226|0.0069|over 10|over 10|**over 1,400**
