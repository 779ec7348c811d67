-- JJJ Art. 56: who is settled in which month, under which edition, on what metered energy and at what coal benchmark.
with active as (
    select
        participant_id,
        month
    from {{ ref('int_metered_energy') }}
    union
    select
        seller_id,
        month
    from {{ ref('stg_contracts') }}
    union
    select
        buyer_id,
        month
    from {{ ref('stg_contracts') }}
    union
    select
        participant_id,
        month
    from {{ ref('stg_retail_contracts') }}
    union
    select
        retailer_id,
        month
    from {{ ref('stg_retail_contracts') }}
)

select
    active.participant_id,
    active.month,
    participants.role,
    participants.market,
    months.edition,
    months.wholesale_method,
    participants.region,
    participants.user_class,
    participants.tariff_class,
    participants.voltage_kv,
    coalesce(participants.high_energy, false) as is_high_energy,
    coalesce(participants.time_of_use, true) as has_time_of_use,
    energy.participant_id is not null as has_meter,
    -- Without a meter there is nothing to read; a blocker says so where one is expected.
    case when energy.participant_id is null then 0 else energy.mwh end as metered_mwh,
    case when energy.participant_id is null then 0 else energy.estimated_mwh end as estimated_mwh,
    coalesce(benchmarks.price, {{ r3('coal_benchmark.value') }}) as benchmark_price
from active
inner join {{ ref('stg_participant_periods') }} as participants
    on active.participant_id = participants.participant_id and {{ in_force('participants', 'active.month') }}
inner join {{ ref('int_market_months') }} as months
    on participants.market = months.market and active.month = months.month and months.is_settled
left join {{ ref('int_metered_energy') }} as energy
    on active.participant_id = energy.participant_id and active.month = energy.month
left join {{ ref('stg_benchmark_prices') }} as benchmarks
    on participants.region = benchmarks.region and {{ in_force('benchmarks', 'active.month') }}
{{ join_parameter('coal_benchmark', 'participants.region', 'active.month') }}
