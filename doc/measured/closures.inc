.. csv-table::
   :header-rows: 1
   :delim: |

   Input|Terms|Ours|Sage|Ratio
   ``closed(norm(GF(101),4,5))``|229|0.3|refuses|
   ``closed(norm(GF(5),3,3))``|43|0.17|refuses|
   ``closed(norm(QQ,8,3))``|325|1.5|over 10|**over 6.7**
