-- Beijing 六(三): a retail user's agreed part of what its retailer's deviation cost extra, under every interpretation.
-- Users who did not deviate, or agreed no part, pay nothing and have no row.
with deviating as (
    select
        users.participant_id,
        users.month,
        users.retailer_id,
        if(users.is_by_service, users.deviation_share, 0) as deviation_share,
        abs(users.deviation_mwh) as size_mwh,
        users.fee_cap is not null as has_cap,
        {{ priced('abs(users.deviation_mwh)', 'users.fee_cap - fees.service_price') }} as cap_yuan,
        taken.deviation_bands,
        taken.deviation_price,
        taken.is_chosen,
        costs.extra_cost_yuan
    from {{ ref('int_beijing_packages') }} as users
    left join {{ ref('int_beijing_retail') }} as fees
        on users.participant_id = fees.participant_id and users.month = fees.month
    inner join {{ ref('int_deviation_interpretations') }} as taken
        on taken.market = 'beijing' and users.month = taken.month
    left join {{ ref('int_deviation_costs') }} as costs
        on
            users.retailer_id = costs.participant_id and users.month = costs.month
            and taken.deviation_bands = costs.deviation_bands and taken.deviation_price = costs.deviation_price
    where coalesce(users.deviation_mwh <> 0, true)
),

allocated as (
    {{ allocate(
        'deviating', 'extra_cost_yuan', 'size_mwh', 'retailer_id, month, deviation_bands, deviation_price',
        'participant_id', 2, 'caused_yuan'
    ) }}
),

agreed as (
    select
        *,
        case when extra_cost_yuan = 0 then 0 else {{ r2(times('caused_yuan', 'deviation_share')) }} end as agreed_yuan
    from allocated
    where deviation_share <> 0
)

select
    participant_id,
    month,
    retailer_id,
    deviation_bands,
    deviation_price,
    is_chosen,
    extra_cost_yuan,
    caused_yuan,
    cap_yuan,
    cast(case
        when has_cap and agreed_yuan <> 0 then {{ smaller('agreed_yuan', 'cap_yuan') }}
        else agreed_yuan
    end as decimal(18, 2)) as deviation_yuan
from agreed
