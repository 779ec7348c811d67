models:
  - name: int_beijing_retail
    description: One row for each settled month of each Beijing retail user with a package.
  - name: int_beijing_retail_months
    description: One row for each settled month of each Beijing retail user with a package, certificates included.
  - name: int_retail_deviation_shares
    description: One row for each Beijing retail user that shares deviation cost, month and combination of settings.
  - name: int_retail_user_lines
    description: Retail users' statement lines for energy and deviation.
