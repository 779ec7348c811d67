select * from {{ source('inputs', 'security_limits') }}
