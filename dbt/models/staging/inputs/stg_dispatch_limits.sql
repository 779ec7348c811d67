select * from {{ source('inputs', 'dispatch_limits') }}
