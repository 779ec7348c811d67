select * from {{ source('inputs', 'frozen_statements') }}
