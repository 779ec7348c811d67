select * from {{ source('inputs', 'generator_guarantees') }}
