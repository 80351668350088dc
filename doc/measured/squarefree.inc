.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio
   ``squared(dense,P,60)``|16,471|0.02|0.59|0.025|**1.2**
   ``squared(dense,QQ,30)``|4,186|0.024|0.039|0.0057|**0.24**
   ``squared(dense,GF(2),40)``|3,715|0.093|3.7|0.023|**0.25**
   ``squared(dense,B,20)``|1,891|0.033|refuses|0.066|**2**
   ``squared(dense,P,10,3)``|5,456|0.0095|0.038|0.0096|**1**
   ``squared(sparse,P,1000,10)``|550|0.009|over 10|over 10|**over 1,100**
   ``powers(QQ,30)``|3,502|0.03|0.051|0.0064|**0.21**
   ``dense(QQ,40)``|3,321|0.0041|0.0023|0.0011|**0.26**
