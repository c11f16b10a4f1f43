-- count by a key joined from text
select l_shipmode || '/' || l_returnflag as route, count(*) as count
from lineitem
group by all
order by route
