-- read CSV with dates and quoted text
select * from read_csv($input)
