select * from {{ source('inputs', 'frozen_basis') }}
