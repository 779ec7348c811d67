unit_tests:
  - name: refunds_sum_to_the_pool_and_skip_who_has_no_weight
    model: int_green_refunds
    given:
      - input: ref('int_green_refund_pools')
        rows: [{year: 2024, pool_yuan: 1, weight_mwh: 3, is_published: false}]
      - input: ref('int_green_refund_claims')
        format: csv
        rows: |
          year,participant_id,weight
          2024,C,1
          2024,B,1
          2024,D,1
          2024,A,0
    expect:
      format: csv
      rows: |
        participant_id,refund_yuan
        B,0.34
        C,0.33
        D,0.33

  - name: published_totals_below_a_generators_own_withhold_its_refund
    model: int_green_refunds
    given:
      - input: ref('int_green_refund_pools')
        rows: [{year: 2024, pool_yuan: 1, weight_mwh: 3, is_published: true}]
      - input: ref('int_green_refund_claims')
        rows: [{year: 2024, participant_id: A, weight: 2}, {year: 2024, participant_id: B, weight: 4}]
    expect:
      rows: [{participant_id: A, refund_yuan: 0.67}, {participant_id: B, refund_yuan: null}]
