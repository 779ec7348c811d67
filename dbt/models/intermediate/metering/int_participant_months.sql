-- JJJ Art. 56: who is settled in which month, on what metered energy and at what coal benchmark.
with active as (
    {% for relation, column in [
        (ref('int_metered_energy'), 'participant_id'),
        (source('inputs', 'contracts'), 'seller_id'),
        (source('inputs', 'contracts'), 'buyer_id'),
        (source('inputs', 'retail_contracts'), 'participant_id'),
        (source('inputs', 'retail_contracts'), 'retailer_id'),
    ] %}
        select
            {{ column }} as participant_id,
            month
        from {{ relation }}
        {{ 'union' if not loop.last }}
    {% endfor %}
)

select
    active.participant_id,
    active.month,
    participants.role,
    participants.market,
    participants.region,
    participants.user_class,
    participants.tariff_class,
    energy.participant_id is not null as has_meter,
    -- Without a meter there is nothing to read; a blocker says so where one is expected.
    case when energy.participant_id is null then 0 else energy.mwh end as metered_mwh,
    case when energy.participant_id is null then 0 else energy.estimated_mwh end as estimated_mwh,
    benchmarks.price as benchmark_price
from active
inner join {{ source('inputs', 'participants') }} as participants on active.participant_id = participants.participant_id
inner join {{ ref('int_market_months') }} as months
    on participants.market = months.market and active.month = months.month and months.is_settled
left join {{ ref('int_metered_energy') }} as energy
    on active.participant_id = energy.participant_id and active.month = energy.month
left join {{ ref('stg_benchmark_prices') }} as benchmarks
    on participants.region = benchmarks.region and {{ in_force('benchmarks', 'active.month') }}
