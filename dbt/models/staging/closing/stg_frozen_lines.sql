select * from {{ source('inputs', 'frozen_lines') }}
