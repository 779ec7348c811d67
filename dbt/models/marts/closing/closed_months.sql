select
    month,
    closed_at,
    product_version,
    override_reason,
    blocker_count,
    format_version,
    checksum
from {{ ref('stg_frozen_months') }}
