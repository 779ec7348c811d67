select * from {{ source('inputs', 'frozen_adjustments') }}
