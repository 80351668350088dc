.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(QQ,10,3)``|1,771|0.025|0.012|0.0083|**0.33**|**0.48**
   ``dense(GF(2),20,3)``|6,129|0.2|0.085|0.074|**0.38**|**0.43**
   ``dense(P,5,5)``|3,003|0.061|0.019|0.0071|**0.12**|**0.32**
   ``dense(B,10,3)``|1,771|0.21|refuses|0.1|**0.49**|**0.49**
   ``vandermonde(QQ,7)``|5,040|0.19|0.047|0.011|**0.062**|**0.25**
   ``toeplitz(P,7)``|427|0.038|0.0089|0.006|**0.16**|**0.23**
   ``dense(parameters(QQ,'t'),10)``|231|0.052|0.015|no binding|**0.3**|**0.3**
   ``dense(parameters(GF(2),'t'),10)``|223|0.044|0.022|no binding|**0.49**|**0.49**
   ``dense(parameters(P,'s,t'),4)``|45|0.031|0.0099|no binding|**0.32**|**0.32**
   ``dense(parameters(QQ,'r,s,t'),3)``|28|0.048|0.0059|no binding|**0.12**|**0.12**
