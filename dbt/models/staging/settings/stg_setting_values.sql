select * from {{ source('inputs', 'setting_values') }}
