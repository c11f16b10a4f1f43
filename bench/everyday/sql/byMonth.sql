-- sum by the month of a date
select date_trunc('month', l_shipdate) as month, sum(l_extendedprice) as revenue
from lineitem
group by all
order by month
