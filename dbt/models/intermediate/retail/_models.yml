models:
  - name: int_retail_deviations
    description: One row for each settled month of each retail user with a package.
  - name: int_tianjin_retail
    description: One row for each settled month of each Tianjin retail user with a package.
  - name: int_beijing_retail
    description: One row for each settled month of each Beijing retail user with a package.
  - name: int_retail_deviation_shares
    description: One row for each Beijing retail user that shares deviation cost, month and combination of settings.
  - name: int_retail_payments
    description: One row for each settled month of each retail user with a package, certificates included.
  - name: int_unbound_retail_users
    description: One row for each month in which a retail user has energy but no package.
  - name: int_flat_prices
    description: One row for each settled month of each direct or retail user of Beijing and Tianjin.
  - name: int_retail_user_lines
    description: Retail users' statement lines for energy and deviation.
  - name: int_retail_lines
    description: Retail users' statement lines, and their retailers' lines of income.
  - name: int_retail_findings
    description: All findings of the retail markets.
