-- compare dates with variables
select l_orderkey, l_linenumber, l_shipdate, l_extendedprice
from lineitem
where l_shipdate >= date '1995-01-01' and l_shipdate < date '1996-01-01' and l_receiptdate > l_commitdate
