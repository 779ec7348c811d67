select * from {{ ref('int_peak_regulation_exemptions') }}
