.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Singular|FLINT|Ratio|To Sage
   ``dense(QQ,10,3)``|1,771|0.023|0.0099|0.0076|**0.34**|**0.44**
   ``dense(GF(2),20,3)``|6,129|0.2|0.074|0.064|**0.32**|**0.37**
   ``dense(P,5,5)``|3,003|0.06|0.018|0.011|**0.18**|**0.29**
   ``dense(B,10,3)``|1,771|0.23|refuses|0.085|**0.36**|**0.36**
   ``vandermonde(QQ,7)``|5,040|0.1|0.032|0.0094|**0.093**|**0.32**
   ``toeplitz(P,7)``|427|0.026|0.0074|0.0051|**0.19**|**0.28**
   ``dense(parameters(QQ,'t'),10)``|231|0.04|0.014|no binding|**0.36**|**0.36**
   ``dense(parameters(GF(2),'t'),10)``|223|0.037|0.019|no binding|**0.53**|**0.53**
   ``dense(parameters(P,'s,t'),4)``|45|0.022|0.0085|no binding|**0.39**|**0.39**
   ``dense(parameters(QQ,'r,s,t'),3)``|28|0.031|0.0058|no binding|**0.18**|**0.18**
