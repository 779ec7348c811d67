select * from {{ source('inputs', 'installed_capacity') }}
