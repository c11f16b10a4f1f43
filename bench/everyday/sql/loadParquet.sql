-- read Parquet with decimals and free text
select * from read_parquet($input)
