-- write Parquet
copy orders to $output (compression snappy)
