.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio
   ``squared(dense,P,10)``|496|0.0086|0.004|0.00095|**0.11**
   ``squared(dense,P,60)``|16,471|0.07|1.1|0.04|**0.58**
   ``squared(dense,QQ,30)``|4,186|0.052|0.076|0.01|**0.2**
   ``squared(dense,GF(2),40)``|3,715|0.13|4.6|0.035|**0.27**
   ``squared(dense,B,20)``|1,891|0.24|refuses|0.13|**0.55**
   ``squared(dense,P,10,3)``|5,456|0.024|0.053|0.011|**0.44**
   ``squared(sparse,P,1000,10)``|550|0.012|over 10|over 10|**over 830**
   ``powers(QQ,30)``|3,502|0.034|0.082|0.014|**0.42**
   ``dense(P,100)``|20,301|0.018|0.036|0.01|**0.59**
   ``dense(QQ,40)``|3,321|0.01|0.0043|0.0012|**0.11**
