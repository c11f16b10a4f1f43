-- read nested JSON, explode and sum
select segment, item.mode as mode, sum(item.quantity * item.price) as total
from (select buyer.segment, unnest(items) as item from read_json($input))
group by all
order by segment, mode
