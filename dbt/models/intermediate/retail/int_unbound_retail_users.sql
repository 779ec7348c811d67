-- Beijing 六(一), Tianjin 二(一): retail users with a meter or a contract in a month, but no package to settle it by.
select
    settled.participant_id,
    settled.month,
    settled.market,
    settled.metered_mwh
from {{ ref('int_participant_months') }} as settled
left join {{ source('inputs', 'retail_contracts') }} as packages
    on settled.participant_id = packages.participant_id and settled.month = packages.month
where
    settled.role = 'retail_user' and settled.market in ('beijing', 'tianjin') and packages.month is null
    and coalesce(settled.metered_mwh <> 0, true)
