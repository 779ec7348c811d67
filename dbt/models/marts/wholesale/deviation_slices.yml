models:
  - name: deviation_slices
    config: {meta: {audience: participant}}
    description: >-
      One row for each band that prices part of a wholesale user's deviation in a month: a single row where the whole
      volume goes by one band, and none where there is no deviation. Markets that deviate by period or by book are in
      `jibei_period_settlements` and `tianjin_books`.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, band]}}
      - totals_match:
          name: slices_sum_to_deviation
          arguments:
            by: [participant_id, month]
            total: mwh
            to: ref('int_banded_settlements')
            to_total: deviation_mwh
    columns:
      - {name: participant_id, data_type: string, description: "The direct user or retailer."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: band, data_type: integer, description: "The band, from 1; see `deviation_bands`."}
      - {name: from_rate, data_type: "decimal(18,6)", description: "The rate above which the band starts."}
      - {name: up_to_rate, data_type: "decimal(18,6)", description: "The rate at which it ends, included. NULL for the last band."}
      - {name: mwh, data_type: "decimal(18,3)", description: "The volume priced in it. Negative is under-use."}
      - {name: auction_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The market's auction price that month."}
      - {name: reference_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The contract price compared with it: the highest, the lowest or the average."}
      - {name: factor, data_type: "decimal(18,6)", description: "U1 for over-use, U2 for under-use."}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The higher of the two prices for over-use, or the lower for under-use, times the factor."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "mwh × price. Positive is paid by the user."}
