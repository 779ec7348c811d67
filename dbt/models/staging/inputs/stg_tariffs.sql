select * from {{ source('inputs', 'tariffs') }}
