select * from {{ source('inputs', 'published_heating_totals') }}
