models:
  - name: int_tianjin_retail_months
    description: One row for each settled month of each retail user with a package, under either edition.
