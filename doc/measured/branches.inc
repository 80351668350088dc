.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|MacLane|Hamburger-Noether|Ratio
   ``nested(QQ,4),10``|30|0.017|0.35|0.027|**1.6**
   ``tangent(QQ,4),10``|241|0.048|1.9|over 10|**41**
   ``tangent(GF(2),4),10``|34|0.042|0.8|over 10|**19**
   ``disturbed(P),20000``|44|0.64|0.25|0.08|**0.13**
