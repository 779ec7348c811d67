select * from {{ source('inputs', 'frozen_months') }}
