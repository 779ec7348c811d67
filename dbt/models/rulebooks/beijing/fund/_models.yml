models:
  - name: int_deviation_fund_shares
    description: The rows of the mart `deviation_fund_shares`.
  - name: int_deviation_funds
    description: The rows of the mart `deviation_funds`.
  - name: int_fund_exchange_only
    description: One row for each share that is withheld only for want of the published totals.
  - name: int_fund_findings
    description: One blocker for each fund or share that is withheld.
  - name: int_fund_lines
    description: One statement line for each share of Beijing's deviation fund.
  - name: int_fund_members
    description: One row for each wholesale user that a month's fund rests on.
  - name: int_fund_months
    description: One row for each Beijing month and combination of the two deviation settings.
  - name: int_fund_notices
    description: The warnings about the fund.
  - name: int_fund_shares
    description: One row for each Beijing wholesale user, month and combination of the three settings.
  - name: int_fund_sources
    description: One row for each wholesale user and month with a grid payment or published totals.
  - name: int_fund_totals
    description: One row for each Beijing month and combination of the two deviation settings, before corrections.
