models:
  - name: stg_rule_parameters
    description: One row for each parameter and period, the workspace's own over the shipped ones.
  - name: stg_deviation_bands
    description: One row for each band and period, the workspace's own ladders over the shipped ones.
  - name: stg_benchmark_prices
    description: One row for each region and period of its coal benchmark.
  - name: stg_contracts
    description: One row for each contract and month, with the role, market and region of both sides.
    data_tests:
      - totals_match:
          name: every_contract_has_both_parties
          arguments: {by: [month], total: "1", to: "source('inputs', 'contracts')", to_total: "1"}
