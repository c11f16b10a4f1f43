-- write CSV
copy orders to $output
