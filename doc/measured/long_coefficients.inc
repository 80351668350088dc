In Sage's ring the mean is 2.2, and 2.2 to Sage. In our ring the mean is 1.3, and 1.3 to Sage.

.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|In our ring|Singular|FLINT|Ratio|Ratio in our ring
   ``long_coefficients(6,1000)``|91|0.054|0.045|0.26|0.27|**4.8**|**5.7**
   ``long_coefficients(3,3000,3)``|80|0.14|0.09|1.4|1.4|**9.5**|**15**
   ``over_number_field(pure(50),2)``|15|0.51|0.47|over 10|no binding|**over 20**|**over 21**
   ``over_number_field(CyclotomicField(31),3)``|28|0.33|0.28|over 10|no binding|**over 30**|**over 35**
   ``dense(parameters(QQ,'t'),10)``|231|0.022|0.098|0.0089|no binding|**0.41**|**0.092**
   ``dense(parameters(GF(2),'t'),10)``|223|0.041|0.14|0.018|no binding|**0.43**|**0.12**
   ``dense(parameters(QQ,'r,s,t'),3)``|28|0.015|0.11|0.0057|no binding|**0.39**|**0.054**
   ``denominators(parameters(P,'s,t'),2)``|13|0.023|0.048|0.0077|no binding|**0.33**|**0.16**
