-- Tianjin 2027 Art. 15, 16, 26; green Art. 25: prices lie in a band around the benchmark, and a buyer gives away at
-- most a share of its annual contracts, which are the bilateral ones.
with legs as (
    select
        legs.*,
        {{ r3(times('buyers.benchmark_price', '1 - price_band.value')) }} as floor_price,
        {{ r3(times('buyers.benchmark_price', '1 + price_band.value')) }} as ceiling_price,
        transfer_limit_share.value as limit_share
    from {{ ref('int_tianjin_legs') }} as legs
    inner join {{ ref('int_tianjin_parties') }} as buyers
        on legs.participant_id = buyers.participant_id and legs.month = buyers.month
    {{ join_parameter('price_band', 'buyers.market', 'buyers.month') }}
    {{ join_parameter('transfer_limit_share', 'buyers.market', 'buyers.month') }}
    where legs.role in ('direct_user', 'retailer') and legs.mwh <> 0
),

volumes as (
    select
        participant_id,
        month,
        limit_share,
        sum(if(kind = 'bilateral', mwh, 0)) as annual_mwh,
        sum(if(mwh < 0, -mwh, 0)) as given_mwh
    from legs
    group by participant_id, month, limit_share
)

select
    'contract_price_' || sides.bound as check_code,
    legs.participant_id,
    legs.contract_id as reference,
    'month' as period,
    legs.month as period_start,
    if(sides.bound = 'floor', legs.floor_price, legs.ceiling_price) as limit_value,
    legs.price as actual_value,
    'yuan/MWh' as unit,
    if(sides.bound = 'floor', legs.price >= legs.floor_price, legs.price <= legs.ceiling_price) as passed,
    if(legs.kind = 'green', 'Tianjin 2027 green Art. 25', 'Tianjin 2027 Art. 15, 16') as rule,
    legs.source_file,
    legs.source_line
from legs
cross join (values ('floor'), ('ceiling')) as sides (bound)
where legs.kind <> 'transfer'
union all
select
    'transfer_limit' as check_code,
    participant_id,
    '' as reference,
    'month' as period,
    month as period_start,
    {{ r6(times('annual_mwh', 'limit_share')) }} as limit_value,
    given_mwh as actual_value,
    'MWh' as unit,
    given_mwh <= {{ times('annual_mwh', 'limit_share') }} as passed,
    'Tianjin 2027 Art. 26' as rule,
    null as source_file,
    null as source_line
from volumes
where given_mwh > 0
