.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(QQ,10,3)``|1,771|0.0093|0.0058|0.004|**0.42**|**0.62**
   ``dense(GF(2),20,3)``|6,129|0.14|0.046|0.039|**0.28**|**0.34**
   ``dense(P,5,5)``|3,003|0.0075|0.009|0.0056|**0.75**|**1.2**
   ``dense(B,10,3)``|1,771|0.13|refuses|0.054|**0.4**|**0.4**
   ``vandermonde(QQ,7)``|5,040|0.035|0.028|0.0054|**0.15**|**0.8**
   ``toeplitz(P,7)``|427|0.0034|0.0044|0.0034|**1**|**1.3**
   ``dense(parameters(QQ,'t'),10)``|231|0.017|0.0074|no binding|**0.43**|**0.43**
   ``dense(parameters(GF(2),'t'),10)``|223|0.029|0.016|no binding|**0.56**|**0.56**
   ``dense(parameters(P,'s,t'),4)``|45|0.0082|0.0042|no binding|**0.51**|**0.51**
   ``dense(parameters(QQ,'r,s,t'),3)``|28|0.013|0.003|no binding|**0.22**|**0.22**
