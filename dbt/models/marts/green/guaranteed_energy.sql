select * from {{ ref('int_guaranteed_energy') }}
