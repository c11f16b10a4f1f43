-- days between dates, by weekday
select isodow(l_shipdate) as weekday, avg(l_receiptdate - l_shipdate) as days
from lineitem
group by all
order by weekday
