select * from {{ ref('stg_setting_values') }}
