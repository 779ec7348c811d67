select * from {{ source('inputs', 'input_files') }}
