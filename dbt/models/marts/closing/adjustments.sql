select * from {{ ref('int_adjustments') }}
