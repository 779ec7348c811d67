models:
  - name: int_auction_prices
    description: One row for each market and month with auction volume.
  - name: int_contract_legs
    description: One row for each contract, month and Beijing or Tianjin party to it, settled or not.
  - name: int_contract_totals
    description: One row for each Beijing or Tianjin party and month with a contract, settled or not.
  - name: int_exemptions
    description: One row for each participant and month with an exemption.
  - name: int_wholesale_positions
    description: One row for each settled month of each wholesale user.
  - name: int_deviation_readings
    description: One row for each market and combination of its two deviation settings.
  - name: int_deviation_slices
    description: One row for each wholesale user, month, combination of settings and band.
  - name: int_deviation_costs
    description: One row for each wholesale user, month and combination of settings.
  - name: int_fund_months
    description: One row for each Beijing month and combination of the two deviation settings.
  - name: int_fund_shares
    description: One row for each Beijing wholesale user, month and combination of the three settings.
  - name: int_wholesale_meters
    description: One row for each meter that counts for a wholesale user, in each month with interval data.
  - name: int_projected_energy
    description: One row for each wholesale user and day with interval data.
  - name: int_projected_deviations
    description: One row for each wholesale user and day with interval data, in a market that is in force.
  - name: int_contract_lines
    description: One statement line for each settled party to each contract and month.
  - name: int_deviation_lines
    description: The statement lines of exempt energy, of deviation slices and of generators' deviations.
  - name: int_fund_lines
    description: One statement line for each share of Beijing's deviation fund.
  - name: int_wholesale_lines
    description: All statement lines of the wholesale markets and of certificates.
  - name: int_fund_findings
    description: One finding for each fund or share that is withheld or unallocated.
  - name: int_skipped_checks
    description: One warning for each compliance check that lacks its input.
  - name: int_wholesale_findings
    description: All findings of the wholesale markets and of certificates.
  - name: int_buyer_years
    description: One row for each buyer of Beijing or Tianjin and year with a settled month.
  - name: int_volume_compliance
    description: The checks of contract cover, renewable share and the market's size.
  - name: int_contract_compliance
    description: The checks of coal prices and of green volume.
  - name: int_standing_compliance
    description: The checks of bonds, of retailers' customers and of agency purchase.
  - name: int_wholesale_compliance
    description: All compliance checks of Beijing and Tianjin.
