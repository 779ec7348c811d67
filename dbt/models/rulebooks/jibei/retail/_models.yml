models:
  - name: int_jibei_retail_prices
    description: One row for each settled month of each retail user with a package.
  - name: int_jibei_retail_deviations
    description: One row for each retail user and month, and each period that it settles in.
  - name: int_jibei_retail_periods
    description: One row for each row of `int_jibei_retail_deviations`, with its charges.
  - name: int_jibei_retail_charges
    description: One row for each retail user and month.
  - name: int_jibei_margin_refunds
    description: One row for each retail user in the December of a whole year.
  - name: int_jibei_retail_months
    description: One row for each retail user and month.
  - name: int_jibei_retail_lines
    description: One row for each statement line of a retail user's energy or deviation.
  - name: int_jibei_refund_lines
    description: One row for each statement line of a retailer's refunds.
  - name: int_jibei_retail_findings
    description: One row for each finding about retail.
