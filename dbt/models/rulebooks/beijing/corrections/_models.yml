models:
  - name: int_billed_fund_shares
    description: One row for each participant and closed month with a frozen line or adjustment of the fund.
  - name: int_earlier_year_lines
    description: One statement line for each user and month of an earlier year whose energy was corrected.
  - name: int_fund_corrections
    description: One row for each standing fund, with what it adds to the first open month's.
  - name: int_standing_funds
    description: One row for each closed month whose fund is not split again.
