select
    booked_month,
    kind,
    name,
    change,
    first_month,
    value_before,
    value_after
from {{ ref('stg_frozen_changes') }}
