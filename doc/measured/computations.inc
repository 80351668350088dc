.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Our ring|default ring|FLINT|Ratio
   ``QQ,division``|0.13|1.7|0.52|**4**
   ``QQ,periodic``|0.21|8.5|10|**41**
   ``QQ,summation``|0.24|over 10|0.21|**0.87**
   ``QQ,attack``|1.9|over 10|over 10|**over 5.3**
   ``QQ,outputs``|0.99|3.9|4.4|**4**
   ``QQ,on_a_curve``|0.16|0.19|0.2|**1.2**
   ``P,division``|0.022|0.019|0.011|**0.48**
   ``P,periodic``|0.036|0.31|0.31|**8.6**
   ``P,summation``|0.041|9.9|0.066|**1.6**
   ``P,attack``|0.0054|0.097|0.09|**17**
   ``P,outputs``|0.041|0.091|0.071|**1.7**
   ``P,on_a_curve``|0.02|0.012|0.036|**0.59**
   ``B,division``|0.39|refuses|0.56|**1.4**
   ``B,periodic``|1.8|refuses|9.6|**5.3**
   ``B,summation``|0.39|refuses|0.56|**1.4**
   ``B,attack``|0.056|refuses|0.52|**9.4**
   ``B,outputs``|0.85|refuses|2|**2.4**
   ``B,on_a_curve``|0.093|refuses|0.26|**2.7**
