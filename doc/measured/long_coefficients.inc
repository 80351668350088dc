In Sage's ring the mean is 2.3, and 2.3 to Sage. In our ring the mean is 2.4, and 2.4 to Sage.

.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|In our ring|Singular|FLINT|Ratio|Ratio in our ring
   ``long_coefficients(6,1000)``|91|0.054|0.046|0.24|0.23|**4.3**|**5.1**
   ``long_coefficients(3,3000,3)``|80|0.11|0.088|1.3|1.3|**12**|**15**
   ``over_number_field(pure(50),2)``|15|0.46|0.43|over 10|no binding|**over 22**|**over 23**
   ``over_number_field(CyclotomicField(31),3)``|28|0.27|0.22|over 10|no binding|**over 38**|**over 46**
   ``dense(parameters(QQ,'t'),10)``|231|0.018|0.019|0.0074|no binding|**0.4**|**0.39**
   ``dense(parameters(GF(2),'t'),10)``|223|0.034|0.036|0.018|no binding|**0.51**|**0.49**
   ``dense(parameters(QQ,'r,s,t'),3)``|28|0.014|0.014|0.0034|no binding|**0.24**|**0.24**
   ``denominators(parameters(P,'s,t'),2)``|13|0.023|0.024|0.0075|no binding|**0.33**|**0.32**
