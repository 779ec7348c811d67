select
    booked_month,
    kind,
    name,
    change,
    first_month,
    value_before,
    value_after
from {{ source('inputs', 'frozen_changes') }}
