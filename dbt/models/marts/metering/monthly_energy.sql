-- JJJ Art. 55, 56; Beijing 三(二).
select
    participant_id,
    month,
    cast(metered_mwh as decimal(18, 3)) as mwh,
    cast(estimated_mwh as decimal(18, 3)) as estimated_mwh,
    case when estimated_mwh = 0 then 0 else {{ divide('estimated_mwh', 'metered_mwh', 6) }} end as estimated_share
from {{ ref('int_participant_months') }}
where has_meter or role = 'retailer'
