.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|MacLane|Hamburger-Noether|Ratio
   ``nested(QQ,3),10``|9|0.008|0.12|0.0054|**0.68**
   ``nested(QQ,4),10``|30|0.013|0.21|0.018|**1.4**
   ``tangent(QQ,3),10``|54|0.03|0.35|over 10|**12**
   ``tangent(QQ,4),10``|241|0.061|3.3|over 10|**54**
   ``tangent(GF(2),4),10``|34|0.042|1.2|over 10|**29**
   ``tangent(P,4),10``|241|0.035|2.1|over 10|**59**
   ``disturbed(QQ),100``|44|0.24|0.27|0.57|**1.1**
   ``disturbed(P),2000``|44|0.1|0.22|0.097|**0.94**
   ``disturbed(P),20000``|44|1.1|0.32|0.098|**0.093**
