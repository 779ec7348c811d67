-- Beijing 五(二)2(2), (3).
with shares as (
    select * from {{ ref('int_fund_shares') }}
    where is_chosen_charge
)

select
    chosen.participant_id,
    chosen.month,
    cast(chosen.size_mwh as decimal(18, 3)) as absolute_deviation_mwh,
    cast(chosen.rate as decimal(18, 6)) as deviation_rate,
    chosen.fund_sign,
    chosen.share_base,
    chosen.share_yuan,
    other.share_base as other_share_base,
    case when other.has_own_base_sum then other.share_yuan end as other_share_yuan
from shares as chosen
left join shares as other
    on chosen.participant_id = other.participant_id and chosen.month = other.month and not other.is_chosen_sign
where chosen.is_chosen_sign
