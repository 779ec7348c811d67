-- JJJ Art. 56: who is settled in which month, under which edition, on what metered energy and at what coal benchmark.
with active as (
    select
        participant_id,
        month
    from {{ ref('int_metered_energy') }}
    union
    select * from {{ ref('int_contracted_months') }}
),

on_agency as (
    select distinct
        active.participant_id,
        active.month
    from active
    inner join {{ ref('stg_agency_purchases') }} as periods
        on
            active.participant_id = periods.participant_id
            and {{ valid_during('periods', 'active.month', 'active.month') }}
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
    on_agency.month is not null as is_on_agency,
    -- Only a retailer without users, and the grid's agency, are known to have used nothing without a meter.
    if(energy.month is null and participants.role in ('retailer', 'grid_agent'), 0, energy.mwh) as metered_mwh,
    if(energy.month is null and participants.role in ('retailer', 'grid_agent'), 0, energy.estimated_mwh)
        as estimated_mwh,
    coalesce(benchmarks.price, {{ r3('coal_benchmark.value') }}) as benchmark_price
from active
inner join {{ ref('stg_participant_periods') }} as participants
    on active.participant_id = participants.participant_id and {{ in_force('participants', 'active.month') }}
inner join {{ ref('int_market_months') }} as months
    on participants.market = months.market and active.month = months.month and months.is_settled
left join {{ ref('int_metered_energy') }} as energy
    on active.participant_id = energy.participant_id and active.month = energy.month
left join on_agency on active.participant_id = on_agency.participant_id and active.month = on_agency.month
left join {{ ref('stg_benchmark_prices') }} as benchmarks
    on participants.region = benchmarks.region and {{ in_force('benchmarks', 'active.month') }}
{{ join_parameter('coal_benchmark', 'participants.region', 'active.month') }}
