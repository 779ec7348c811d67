select * from {{ source('inputs', 'run_settings') }}
