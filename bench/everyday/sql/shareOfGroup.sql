-- each row's share of its group
select o_orderkey, o_totalprice / sum(o_totalprice) over (partition by o_custkey) as share from orders
