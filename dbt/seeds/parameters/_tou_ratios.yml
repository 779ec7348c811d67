seeds:
  - name: default_tou_ratios
    description: One row for each built-in class of time-of-use ratios and period. The input `tou_ratios` overrides it.
    config:
      column_types:
        region: string
        tou_class: string
        valid_from: date
        sharp_ratio: decimal(18,6)
        peak_ratio: decimal(18,6)
        valley_ratio: decimal(18,6)
        line_loss_floats: boolean
        transmission_floats: boolean
        system_operation_floats: boolean
        government_funds_floats: boolean
        article: string
