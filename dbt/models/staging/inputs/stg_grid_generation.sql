select * from {{ source('inputs', 'grid_generation') }}
