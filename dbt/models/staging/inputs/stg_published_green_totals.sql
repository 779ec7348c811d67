select * from {{ source('inputs', 'published_green_totals') }}
