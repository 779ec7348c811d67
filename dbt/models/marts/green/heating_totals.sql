select * from {{ ref('int_heating_totals') }}
