.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|MacLane|Hamburger-Noether|Ratio
   ``nested(QQ,4),10``|30|0.01|0.22|0.018|**1.8**
   ``tangent(QQ,4),10``|241|0.044|2.7|over 10|**61**
   ``tangent(GF(2),4),10``|34|0.037|0.71|over 10|**19**
   ``disturbed(P),20000``|44|0.6|0.14|0.065|**0.11**
