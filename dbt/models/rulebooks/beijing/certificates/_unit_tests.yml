unit_tests:
  - name: a_fraction_is_dropped_or_carried_and_an_unknown_side_withholds
    model: int_certificate_counts
    given:
      - input: ref('int_certificate_sides')
        format: csv
        rows: |
          contract_id,month,contract_mwh,is_renewable,seller_side_mwh,buyer_side_mwh,stated_carried_mwh
          G,2025-12-01,10,true,9.999,10,
          G,2026-01-01,10,true,9.5,10,
          G,2026-02-01,10,true,10,9.7,
          G,2026-03-01,10,true,,10,
          G,2026-04-01,10,true,10,10,
          G,2026-05-01,10,true,9.6,10,0.4
      - input: ref('stg_rule_terms')
        format: csv
        rows: |
          market,name,valid_from,superseded_on,value
          beijing,green_fraction,2026-01-01,9999-12-01,carried
    expect:
      format: csv
      rows: |
        month,carried_mwh,certificates
        2025-12-01,0,9
        2026-01-01,0,9
        2026-02-01,0.5,10
        2026-03-01,0.2,
        2026-04-01,,
        2026-05-01,0.4,10
