select * from {{ source('inputs', 'participants') }}
