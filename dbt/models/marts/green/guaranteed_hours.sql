select * from {{ ref('int_guaranteed_hours') }}
