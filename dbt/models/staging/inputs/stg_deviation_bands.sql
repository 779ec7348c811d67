select * from {{ source('inputs', 'deviation_bands') }}
