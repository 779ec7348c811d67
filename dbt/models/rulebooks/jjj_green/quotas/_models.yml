models:
  - name: int_off_peak_load
    description: One row for each year and region with off-peak load samples.
  - name: int_quota_findings
    description: One row for each warning about the regional quotas.
  - name: int_quota_scales
    description: One row for each year with a market scale and load to split it by.
  - name: int_regional_quotas
    description: The rows of the mart `regional_quotas`.
