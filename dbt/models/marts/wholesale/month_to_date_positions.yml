models:
  - name: month_to_date_positions
    config: {meta: {audience: participant}}
    description: >-
      One row for each direct user and retailer and each day with interval data, the running
      month included: where the month ends if use keeps its pace so far. It is a projection against the contracts as
      they stand now, and settles nothing.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, day]}}
    columns:
      - {name: participant_id, data_type: string, description: "The direct user or retailer."}
      - {name: day, data_type: date, description: "The last day whose intervals are counted."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: market, data_type: string, description: "Its market."}
      - {name: is_latest, data_type: boolean, description: "Whether this is the participant's last day with data in this month."}
      - {name: meter_count, data_type: integer, description: "The meters that count for it this month."}
      - {name: reporting_meter_count, data_type: integer, description: "Those with interval data on this day."}
      - {name: energy_basis, data_type: string, description: "`intervals` where every meter has them. Otherwise the others count with their monthly reading (`with_monthly`) or the month before (`with_last_month`), or have neither and there is no projection (`incomplete`)."}
      - {name: energy_to_date_mwh, data_type: "decimal(18,3)", description: "Interval energy from the first of the month through this day. Meters without intervals are not in it."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The month's contract volume."}
      - {name: projected_mwh, data_type: "decimal(18,3)", description: "The month's energy at this pace, with the meters that have no intervals."}
      - {name: projected_exempt_mwh, data_type: "decimal(18,3)", description: "What a direct user's approved exemptions would relieve. A retailer's are not projected. 0 in Jibei, where exempt volume stays a deviation."}
      - {name: projected_deviation_mwh, data_type: "decimal(18,3)", description: "projected_mwh − contract_mwh − projected_exempt_mwh."}
      - {name: projected_deviation_rate, data_type: "decimal(18,6)", description: "That over contract_mwh, as a fraction. NULL where contract_mwh is not above 0."}
      - {name: band, data_type: integer, description: "The highest band that it reaches, from 1. NULL under an edition without bands."}
      - {name: price_basis, data_type: string, description: "The auction price used: the month's own (`auction`), the latest before it (`earlier_auction`), the user's average price in its place (`contracts`), or `none`. A market with reference prices has `reference` or `earlier_reference`, and one with a base price `base` or `earlier_base`."}
      - {name: projected_deviation_yuan, data_type: "decimal(18,2)", description: "What the deviation would be charged, before any fund share. Negative is a credit."}
      - {name: projected_extra_cost_yuan, data_type: "decimal(18,2)", description: "How much more that is than the same volume at its average price, or 0."}
      - {name: trade_to_first_band_mwh, data_type: "decimal(18,3)", description: "The least volume to buy (positive) or give away (negative) to end within the first band; summed over the periods where each settles apart. Without bands, the whole deviation."}
