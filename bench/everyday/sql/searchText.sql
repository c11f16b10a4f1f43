-- search free text
select o_orderkey, length(o_comment) as length from orders where contains(lower(o_comment), 'express')
