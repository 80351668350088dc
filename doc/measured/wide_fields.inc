In Sage's ring the mean is 1, and 1 to Sage. In our ring the mean is 1.1, and 1.1 to Sage.

.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|In our ring|Singular|FLINT|Ratio|Ratio in our ring
   ``several(2,dense,B,2,2)``|15|0.013|0.014|refuses|0.0034|**0.27**|**0.24**
   ``several(2,dense,B,10,2)``|231|0.029|0.03|refuses|0.032|**1.1**|**1.1**
   ``several(2,dense,B,10,3)``|1,771|0.06|0.054|refuses|0.055|**0.92**|**1**
   ``several(2,dense,B,3,6)``|924|0.026|0.035|refuses|0.038|**1.5**|**1.1**
   ``several(2,dense,B,2,10)``|1,001|0.031|0.03|refuses|0.03|**0.98**|**0.99**
   ``several(8,dense,B,1,4)``|495|0.041|0.054|refuses|0.038|**0.93**|**0.71**
   ``several(2,dense,GF(2**64-2**32+1),3,6)``|924|0.012|0.012|refuses|0.0041|**0.34**|**0.33**
   ``semaev(B,4)``|439|0.011|0.0056|refuses|0.015|**1.4**|**2.8**
   ``mimc(B,3)``|756|0.15|0.14|refuses|0.13|**0.84**|**0.93**
   ``several(2,dense,GF(2**128,'a'),2,6)``|210|0.03|0.017|0.13|no binding|**4.2**|**7.3**
   ``several(2,dense,GF(65537**4,'a'),2,8)``|495|0.04|0.031|0.014|no binding|**0.35**|**0.44**
   ``sharing(dense,B,30,2)``|1,891|0.048|0.042|refuses|0.046|**0.96**|**1.1**
   ``sharing(dense,B,3,6)``|924|0.021|0.018|refuses|0.026|**1.2**|**1.4**
   ``sharing(sparse,B,4,25,12)``|625|0.033|0.035|refuses|0.25|**7.6**|**7.2**
