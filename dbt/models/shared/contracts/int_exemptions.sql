-- Tianjin 三, Beijing 五(三): the volumes granted to a user in a month. Their sign is ignored.
select
    participant_id,
    month,
    cast(sum(case when kind = 'approved' then abs(mwh) else 0 end) as decimal(18, 3)) as approved_mwh,
    cast(sum(case when kind = 'negotiated' then abs(mwh) else 0 end) as decimal(18, 3)) as negotiated_mwh
from {{ ref('stg_exemptions') }}
group by participant_id, month
