"""From input files to a published warehouse: assets, jobs, dbt, expectations and publishing."""
