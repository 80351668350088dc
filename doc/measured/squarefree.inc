.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio
   ``squared(dense,P,60)``|16,471|0.033|0.92|0.025|**0.78**
   ``squared(dense,QQ,30)``|4,186|0.028|0.044|0.0085|**0.3**
   ``squared(dense,GF(2),40)``|3,715|0.13|4.4|0.022|**0.17**
   ``squared(dense,B,20)``|1,891|0.033|refuses|0.066|**2**
   ``squared(dense,P,10,3)``|5,456|0.013|0.039|0.011|**0.82**
   ``squared(sparse,P,1000,10)``|550|0.0071|over 10|over 10|**over 1,400**
   ``powers(QQ,30)``|3,502|0.028|0.064|0.0066|**0.24**
   ``dense(QQ,40)``|3,321|0.0066|0.0038|0.00091|**0.14**
