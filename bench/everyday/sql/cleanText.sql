-- trim, replace and lower-case text
select o_orderkey, lower(trim(replace(o_clerk, 'Clerk#', ' '))) as clerk,
  lower(split_part(o_orderpriority, '-', 2)) as priority
from orders
