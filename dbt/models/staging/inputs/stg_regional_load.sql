select * from {{ source('inputs', 'regional_load') }}
