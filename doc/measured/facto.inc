.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Ratio
   ``unit_roots(P,2),2000``|3|0.0047|
   ``unit_roots(P,2),20000``|3|0.035|
   ``unit_roots(P,2),200000``|3|0.29|
   ``unit_roots(P,8),500``|3|0.0097|
   ``unit_roots(P,64),500``|3|0.1|
   ``unit_roots(P,512),500``|3|1.4|
