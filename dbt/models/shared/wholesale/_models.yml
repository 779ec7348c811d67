models:
  - name: int_auction_generators
    description: One row for each settled month of each generator whose deviation goes at the auction price.
  - name: int_banded_settlements
    description: One row for each settled month of each wholesale user that is settled by bands.
  - name: int_contract_lines
    description: One statement line for each settled party to each contract and month.
  - name: int_deviation_bands
    description: One row for each band of each ladder, numbered from the innermost.
  - name: int_deviation_costs
    description: One row for each wholesale user, month and combination of settings.
  - name: int_deviation_interpretations
    description: One row for each market, month and combination of the deviation settings that are open in it.
    config: {meta: {dagster: {asset_key: [intermediate, int_deviation_readings]}}}
  - name: int_deviation_lines
    description: The statement lines of exempt energy, of deviation slices and of generators' deviations.
  - name: int_deviation_slices
    description: One row for each wholesale user, month, combination of settings and band.
  - name: int_earlier_year_energy
    description: One row for each user and closed month of an earlier year whose energy differs from what was billed.
  - name: int_skipped_checks
    description: One warning for each compliance check that lacks its input.
  - name: int_unbanded_positions
    description: One row for each settled month of each generator, and of each grid agent that pays for its deviation.
  - name: int_wholesale_compliance
    description: The checks of coal prices and of retailers' customers.
  - name: int_wholesale_findings
    description: The findings about wholesale positions and exemptions.
  - name: int_wholesale_positions
    description: One row for each settled month of each wholesale user.
  - name: int_wholesale_terms
    description: One row for each market and period that is settled by deviation bands.
