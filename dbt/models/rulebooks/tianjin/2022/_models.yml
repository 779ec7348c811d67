models:
  - name: int_tianjin_alternatives
    description: One row for each deviation, under each combination of settings.
  - name: int_tianjin_compliance
    description: The check of each retailer's bond limit.
  - name: int_tianjin_retail
    description: One row for each settled month of each Tianjin retail user with a package.
  - name: int_tianjin_retail_lines
    description: Retail users' statement lines for energy and deviation.
