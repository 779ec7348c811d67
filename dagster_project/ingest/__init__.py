"""Input files in, typed Parquet out."""
