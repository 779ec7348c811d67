models:
  - name: regional_quotas
    config: {meta: {audience: everyone}}
    description: >-
      One row for each year and region with off-peak load: the most that its green power buyers may trade (JJJ Art.
      36, 37).
    data_tests:
      - unique_key: {arguments: {columns: [year, region]}}
      - totals_match:
          name: quotas_sum_to_the_shared_scale
          arguments:
            by: [year]
            total: quota_mwh
            to: ref('int_quota_scales')
            to_total: shared_mwh
    columns:
      - {name: year, data_type: integer, description: The year.}
      - {name: region, data_type: string, description: The region.}
      - {name: off_peak_load_mw, data_type: "decimal(18,3)", description: "P, its mean off-peak load in the last heating season."}
      - {name: quota_mwh, data_type: "decimal(18,3)", description: Its share of W.}
      - name: used_mwh
        data_type: decimal(18,3)
        description: The year's bilateral volume bought by its green power buyers in this workspace.
        config: {meta: {audience: staff}}
      - name: remaining_mwh
        data_type: decimal(18,3)
        description: The quota less its use; negative where it is exceeded.
        config: {meta: {audience: staff}}
      - {name: market_scale_mwh, data_type: "decimal(18,3)", description: The whole market's scale for the year.}
      - {name: shared_mwh, data_type: "decimal(18,3)", description: "W, the scale less heating and the Olympic venues; the same on each row of a year."}
