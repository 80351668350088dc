.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|function fields|Ratio
   ``largest(tate(P,19))``|80|0.012|over 10|over 10|**over 810**
   ``largest(dynatomic(QQ,5))``|256|0.1|over 10|over 10|**over 97**
   ``modular(QQ,11)``|146|1.2|over 10|over 10|**over 8**
   ``modular(P,23)``|578|4.5|over 10|over 10|**over 2.2**
   ``hermitian(9)``|3|0.013|refuses|over 10|**over 760**
   ``wild(5)``|9|0.0043|1.3|2.4|**310**
   ``dense(P,5,factors=1)``|21|0.0014|0.062|2.5|**45**
   ``dense(QQ,20,factors=1)``|226|0.0085|over 10|over 10|**over 1200**
