unit_tests:
  - name: a_fraction_is_dropped_and_an_unknown_side_withholds
    model: int_green_certificates
    given:
      - input: ref('int_certificate_sides')
        format: csv
        rows: |
          contract_id,contract_mwh,seller_side_mwh,buyer_side_mwh,environmental_price,seller_compensation_price
          FRACTION,10,9.999,10,30,10
          UNKNOWN,10,,10,30,
    expect:
      format: csv
      rows: |
        contract_id,certificates,amount_yuan,seller_compensation_yuan
        FRACTION,9,270,0.01
        UNKNOWN,,,0
