-- 3 largest rows of each group
select o_custkey, o_orderkey, o_totalprice
from orders
qualify row_number() over (partition by o_custkey order by o_totalprice desc, o_orderkey) <= 3
