-- add within groups
select l_partkey, sum(l_extendedprice * (1 - l_discount)) as revenue from lineitem group by all
