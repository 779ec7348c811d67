select * from {{ source('inputs', 'frozen_changes') }}
