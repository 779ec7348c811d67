select * from {{ source('inputs', 'frozen_sources') }}
