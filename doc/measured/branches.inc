.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|MacLane|Hamburger-Noether|Ratio
   ``nested(QQ,3),10``|9|0.013|0.27|0.0083|**0.62**
   ``nested(QQ,4),10``|30|0.024|0.32|0.027|**1.1**
   ``tangent(QQ,3),10``|54|0.035|0.44|over 10|**13**
   ``tangent(QQ,4),10``|241|0.1|3.5|over 10|**35**
   ``tangent(GF(2),4),10``|34|0.048|1.1|over 10|**24**
   ``tangent(P,4),10``|241|0.037|3.1|over 10|**84**
   ``disturbed(QQ),100``|44|0.3|0.3|0.41|**1**
   ``disturbed(P),2000``|44|0.13|0.25|0.092|**0.72**
   ``disturbed(P),20000``|44|0.84|0.22|0.12|**0.14**
