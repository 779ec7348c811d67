select
    month,
    closed_at,
    product_version,
    override_reason,
    blocker_count,
    format_version,
    checksum
from {{ source('inputs', 'frozen_months') }}
