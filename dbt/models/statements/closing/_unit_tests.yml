unit_tests:
  - name: adjustments_are_recomputed_less_billed
    description: A line that changed, appeared, vanished, only moved its volume, became withheld or doubtful, or still is.
    model: int_adjustments
    given:
      - input: ref('int_closing_horizon')
        rows: [{last_closed_month: 2024-02-01, booked_month: 2024-03-01}]
      - input: ref('int_billed_lines')
        format: csv
        rows: |
          participant_id,month,line_type,mwh,amount_yuan
          same,2024-01-01,deviation,10,4000
          changed,2024-01-01,deviation,10,4000
          vanished,2024-01-01,deviation,10,4000
          volume_only,2024-01-01,deviation,10,0
          now_withheld,2024-01-01,deviation,10,4000
          still_withheld,2024-01-01,deviation,10,0
          now_in_doubt,2024-01-01,deviation,10,4000
          gone_in_doubt,2024-01-01,deviation,10,4000
      - input: ref('int_recomputed_lines')
        format: csv
        rows: |
          participant_id,month,line_type,mwh,amount_yuan,known_yuan,is_provisional
          same,2024-01-01,deviation,10,4000,4000,true
          changed,2024-01-01,deviation,12,4800.01,4800.01,true
          appeared,2024-01-01,deviation,,70,70,false
          volume_only,2024-01-01,deviation,11,0,0,false
          now_withheld,2024-01-01,deviation,10,,0,false
          still_withheld,2024-01-01,deviation,10,,0,false
          now_in_doubt,2024-01-01,deviation,2,800,800,true
      - input: ref('int_doubtful_closed_months')
        format: csv
        rows: |
          participant_id,month,was_final,is_blocked,has_withheld_line,is_out_of_force
          changed,2024-01-01,false,true,false,false
          now_in_doubt,2024-01-01,true,true,false,false
          gone_in_doubt,2024-01-01,false,true,true,false
      - input: ref('stg_frozen_changes')
        format: csv
        rows: |
          booked_month,name,first_month
          2024-03-01,meters.csv,
          2024-03-01,contracts.csv,2024-01-01
          2024-03-01,of_a_later_month.csv,2024-02-01
          2024-02-01,booked_already.csv,2024-01-01
      - {input: "ref('int_doubted_pools')", rows: []}
      - {input: "ref('stg_frozen_adjustments')", rows: []}
    expect:
      format: csv
      rows: |
        participant_id,booked_month,mwh,amount_yuan,status,changed_inputs
        changed,2024-03-01,2,800.01,provisional,"contracts.csv, meters.csv"
        appeared,2024-03-01,,70,computed,"contracts.csv, meters.csv"
        vanished,2024-03-01,-10,-4000,computed,"contracts.csv, meters.csv"
        volume_only,2024-03-01,1,0,computed,"contracts.csv, meters.csv"
        now_withheld,2024-03-01,,,withheld,"contracts.csv, meters.csv"
        now_in_doubt,2024-03-01,,,withheld,"contracts.csv, meters.csv"
        gone_in_doubt,2024-03-01,,,withheld,"contracts.csv, meters.csv"
