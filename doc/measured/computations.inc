.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Our ring|default ring|FLINT|Ratio
   ``QQ,division``|0.13|1.9|0.51|**4**
   ``QQ,periodic``|0.22|8.6|9.2|**40**
   ``QQ,summation``|0.2|over 10|0.34|**1.7**
   ``QQ,attack``|2.4|over 10|over 10|**over 4.2**
   ``QQ,outputs``|1.1|3.8|5.7|**3.6**
   ``QQ,on_a_curve``|0.16|0.33|0.2|**1.2**
   ``P,division``|0.03|0.035|0.019|**0.64**
   ``P,periodic``|0.034|0.33|0.34|**9.7**
   ``P,summation``|0.042|9.4|0.046|**1.1**
   ``P,attack``|0.0054|0.096|0.13|**18**
   ``P,outputs``|0.034|0.088|0.064|**1.9**
   ``P,on_a_curve``|0.015|0.011|0.022|**0.74**
   ``B,division``|0.31|refuses|0.31|**0.99**
   ``B,periodic``|1.4|refuses|9.8|**7.2**
   ``B,summation``|0.37|refuses|0.62|**1.7**
   ``B,attack``|0.052|refuses|0.52|**10**
   ``B,outputs``|0.84|refuses|1.9|**2.3**
   ``B,on_a_curve``|0.1|refuses|0.14|**1.3**
