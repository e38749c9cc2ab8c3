"""Tables of data, as CSV files and workbooks."""
