In Sage's ring the mean is 0.99, and 0.99 to Sage. In our ring the mean is 1.1, and 1.1 to Sage.

.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|In our ring|Singular|FLINT|Ratio|Ratio in our ring
   ``several(2,dense,B,2,2)``|15|0.014|0.015|refuses|0.0036|**0.26**|**0.24**
   ``several(2,dense,B,10,2)``|231|0.033|0.031|refuses|0.032|**0.97**|**1**
   ``several(2,dense,B,10,3)``|1,771|0.057|0.055|refuses|0.057|**1**|**1**
   ``several(2,dense,B,3,6)``|924|0.024|0.026|refuses|0.025|**1**|**0.98**
   ``several(2,dense,B,2,10)``|1,001|0.033|0.032|refuses|0.031|**0.95**|**0.99**
   ``several(8,dense,B,1,4)``|495|0.044|0.043|refuses|0.024|**0.55**|**0.56**
   ``several(2,dense,GF(2**64-2**32+1),3,6)``|924|0.0082|0.0092|refuses|0.0041|**0.5**|**0.44**
   ``semaev(B,4)``|439|0.011|0.0088|refuses|0.029|**2.6**|**3.3**
   ``mimc(B,3)``|756|0.22|0.18|refuses|0.15|**0.65**|**0.79**
   ``several(2,dense,GF(2**128,'a'),2,6)``|210|0.034|0.021|0.11|no binding|**3.1**|**5.1**
   ``several(2,dense,GF(65537**4,'a'),2,8)``|495|0.041|0.021|0.013|no binding|**0.32**|**0.64**
   ``sharing(dense,B,30,2)``|1,891|0.047|0.042|refuses|0.045|**0.94**|**1.1**
   ``sharing(dense,B,3,6)``|924|0.019|0.016|refuses|0.022|**1.2**|**1.4**
   ``sharing(sparse,B,4,25,12)``|625|0.03|0.029|refuses|0.23|**7.7**|**8.1**
