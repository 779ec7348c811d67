models:
  - name: int_tianjin_fund_members
    description: One row for each fund, month and member.
  - name: int_tianjin_fund_totals
    description: One row for each fund and month in which it is shared.
  - name: int_tianjin_funds
    description: The same rows, set against what has been billed.
  - name: int_tianjin_fund_shares
    description: One row for each share of each fund.
    data_tests:
      - totals_match:
          name: tianjin_shares_sum_to_their_fund
          arguments:
            by: [fund, month]
            total: share_yuan
            only: whole_market
            to: ref('int_tianjin_funds')
            to_total: shared_yuan
            to_only: whole_market and (sharer_count > 0 or treatment = 'kept')
  - name: int_tianjin_fund_lines
    description: The lines of shares, and of corrections to kept funds.
  - name: int_tianjin_fund_pools
    description: Whose months each share rests on.
  - name: int_tianjin_exchange_only
    description: The shares that lack only the published totals.
  - name: int_tianjin_fund_findings
    description: Why a fund is withheld or unshared.
