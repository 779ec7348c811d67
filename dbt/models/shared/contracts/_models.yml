models:
  - name: int_auction_prices
    description: One row for each market and month with auction volume.
  - name: int_buyer_years
    description: One row for each buyer in a wholesale market and year with a settled month.
  - name: int_contract_legs
    description: One row for each contract, month and party to it in a wholesale market, settled or not.
  - name: int_contract_totals
    description: One row for each party in a wholesale market and month with a contract, settled or not.
  - name: int_contracts
    description: One row for each contract and month, with the role, market and region that both sides have in it.
    data_tests:
      - totals_match:
          name: every_contract_has_both_parties
          arguments: {by: [month], total: "1", to: "ref('stg_contracts')", to_total: "1"}
  - name: int_exemptions
    description: One row for each participant and month with an exemption.
  - name: int_green_seller_sides
    description: One row for each green contract and month whose seller is settled here.
  - name: int_retail_deviations
    description: One row for each settled month of each retail user with a package.
  - name: int_retailer_bonds
    description: One row for each retailer and year in which it bought.
  - name: int_unbound_retail_lines
    description: One withheld line for each month in which a retail user has energy but no package.
  - name: int_unbound_retail_users
    description: One row for each month in which a retail user has energy but no package.
  - name: int_contracted_months
    description: One row for each participant and month with a contract, settled or not.
  - name: int_buyback_lines
    description: One statement line for each buy-back and settled party to it.
