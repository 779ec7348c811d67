select
    month,
    kind,
    name,
    value
from {{ ref('stg_frozen_basis') }}
