.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|function fields|Ratio
   ``largest(tate(P,19))``|80|0.013|over 10|over 10|**over 750**
   ``largest(dynatomic(QQ,5))``|256|0.079|over 10|over 10|**over 130**
   ``modular(QQ,11)``|146|0.4|over 10|over 10|**over 25**
   ``modular(P,23)``|578|0.11|over 10|over 10|**over 91**
   ``hermitian(9)``|3|0.0049|refuses|9.4|**1900**
   ``wild(5)``|9|0.0066|1|1.6|**160**
   ``dense(P,5,factors=1)``|21|0.0016|0.061|1.7|**38**
   ``dense(QQ,20,factors=1)``|226|0.0074|over 10|over 10|**over 1300**
