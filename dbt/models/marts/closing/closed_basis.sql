select
    month,
    kind,
    name,
    value
from {{ source('inputs', 'frozen_basis') }}
