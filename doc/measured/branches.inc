.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|MacLane|Hamburger-Noether|Ratio
   ``nested(QQ,3),10``|9|0.0048|0.09|0.0047|**0.98**
   ``nested(QQ,4),10``|30|0.0083|0.16|0.015|**1.7**
   ``tangent(QQ,3),10``|54|0.013|0.19|over 10|**14**
   ``tangent(QQ,4),10``|241|0.04|1.7|over 10|**44**
   ``tangent(GF(2),4),10``|34|0.034|0.7|over 10|**20**
   ``tangent(P,4),10``|241|0.016|1.9|over 10|**120**
   ``disturbed(QQ),100``|44|0.12|0.13|0.23|**1.1**
   ``disturbed(P),2000``|44|0.07|0.14|0.067|**0.96**
   ``disturbed(P),20000``|44|0.55|0.13|0.067|**0.12**
