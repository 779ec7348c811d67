"""Files for people: statement workbooks, and the marts as Parquet or CSV."""
