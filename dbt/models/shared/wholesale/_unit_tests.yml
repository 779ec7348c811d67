unit_tests:
  - name: whole_and_marginal_bands_part_past_the_edge
    model: int_deviation_slices
    given:
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,month,market,contract_mwh,deviation_mwh,auction_price,average_price,highest_price,lowest_price
          EDGE,2024-01-01,tianjin,1000,50,400,400,420,380
          PAST,2024-01-01,tianjin,1000,-50.001,400,400,420,380
          NONE,2024-01-01,tianjin,1000,0,400,400,420,380
      - input: ref('int_deviation_interpretations')
        format: csv
        rows: |
          market,month,deviation_bands,deviation_price
          tianjin,2024-01-01,whole,extreme
          tianjin,2024-01-01,marginal,extreme
      - input: ref('int_deviation_bands')
        format: csv
        rows: |
          market,valid_from,superseded_on,band,from_rate,up_to_rate,u1,u2
          tianjin,2024-01-01,9999-12-01,1,0,0.05,1,1
          tianjin,2024-01-01,9999-12-01,2,0.05,,1.05,0.95
    expect:
      format: csv
      rows: |
        participant_id,deviation_bands,band,slice_mwh,slice_price
        EDGE,whole,1,50,420
        EDGE,marginal,1,50,420
        PAST,whole,2,-50.001,361
        PAST,marginal,1,-50,380
        PAST,marginal,2,-0.001,361

  - name: no_contract_volume_is_all_in_the_last_band
    model: int_deviation_slices
    given:
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,month,market,contract_mwh,deviation_mwh,auction_price,average_price
          ZERO,2024-01-01,tianjin,0,10,400,400
          NEGATIVE,2024-01-01,tianjin,-1000,1010,400,400
      - input: ref('int_deviation_interpretations')
        format: csv
        rows: |
          market,month,deviation_bands,deviation_price
          tianjin,2024-01-01,marginal,extreme
      - input: ref('int_deviation_bands')
        format: csv
        rows: |
          market,valid_from,superseded_on,band,from_rate,up_to_rate,u1,u2
          tianjin,2024-01-01,9999-12-01,1,0,0.05,1,1
          tianjin,2024-01-01,9999-12-01,2,0.05,,1.05,0.95
    expect:
      format: csv
      rows: |
        participant_id,band,slice_mwh,slice_price
        ZERO,2,10,420
        NEGATIVE,2,1010,420
