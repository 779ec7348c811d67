models:
  - name: int_retail_findings
    description: All findings of the retail markets.
  - name: int_retail_payments
    description: One row for each settled month of each retail user with a package, certificates included.
  - name: int_retailer_income_lines
    description: Retailers' statement lines of income.
    config: {meta: {dagster: {asset_key: [intermediate, int_retail_lines]}}}
  - name: int_retailer_incomes
    description: One row for each settled month of each retailer with users.
