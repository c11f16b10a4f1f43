-- running sum, lag and rolling mean in groups
select o_orderkey, sum(o_totalprice) over (w rows unbounded preceding) as spent, lag(o_totalprice) over w as previous,
  avg(o_totalprice) over (w rows 2 preceding) as typical
from orders
window w as (partition by o_custkey order by o_orderdate, o_orderkey)
