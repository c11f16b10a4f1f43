-- count and filter within groups
select o_custkey, count(*) filter (o_orderstatus = 'F') as finished,
  coalesce(sum(o_totalprice) filter (o_orderdate >= date '1997-01-01'), 0) as recent
from orders
group by all
