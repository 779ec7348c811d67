-- JJJ Art. 60–63: every volume that a generator is paid for, with the arithmetic that gave it.
with lots as (
    select * from {{ ref('int_green_lots') }}
),

months as (
    select * from {{ ref('int_green_waterfall') }}
),

balances as (
    select * from {{ ref('int_green_lot_balances') }}
),

years as (
    select * from {{ ref('int_green_generator_years') }}
),

-- A month serves the stretch of the queue from served_from_mwh to served_to_mwh; a lot gets its part of that stretch.
stretches as (
    select
        lots.*,
        months.month,
        months.metered_mwh,
        months.served_to_mwh,
        months.served_from_mwh + months.energy_mwh as reach_mwh,
        {{ larger('lots.queue_end_mwh - lots.mwh', 'months.served_from_mwh') }} as from_mwh,
        {{ smaller('lots.queue_end_mwh', 'months.served_to_mwh') }} as to_mwh,
        months.excess_mwh is null as is_withheld
    from lots
    inner join months
        on lots.participant_id = months.participant_id and lots.year = months.year and lots.due_month <= months.month
    where lots.tier <> 'green' and coalesce(lots.mwh > 0, true)
),

deliveries as (
    select
        *,
        from_mwh - (queue_end_mwh - mwh) as delivered_before_mwh,
        metered_mwh - (reach_mwh - from_mwh) as ahead_mwh
    from stretches
    where to_mwh > from_mwh or (to_mwh is null and is_withheld and due_month = month)
),

excesses as (
    select
        months.*,
        months.metered_mwh - months.excess_mwh as in_lots_mwh,
        years.excess_price
    from months
    inner join years on months.participant_id = years.participant_id and months.year = years.year
),

green as (
    select
        lots.*,
        months.metered_mwh,
        sum(lots.nominal_mwh) over (partition by lots.participant_id, lots.origin_month) as sold_mwh
    from lots
    inner join months on lots.participant_id = months.participant_id and lots.origin_month = months.month
    where lots.tier = 'green'
),

filled as (
    select
        participant_id,
        year,
        sum(year_end_mwh) as mwh
    from balances
    group by participant_id, year
),

clearings as (
    select
        years.*,
        case when years.excess_mwh is not null then coalesce(filled.mwh, 0) end as filled_mwh,
        years.excess_mwh - filled.mwh as excess_left_mwh
    from years
    left join filled on years.participant_id = filled.participant_id and years.year = filled.year
    where years.is_cleared
),

tiers as (
    select
        participant_id,
        origin_month as month,
        'monthly' as stage,
        tier,
        origin_month,
        contract_id,
        mwh,
        price,
        {{ say('{nominal_mwh} × min(1, {metered_mwh} ÷ {sold_mwh})') }} as volume_formula,
        source_file,
        source_line
    from green
    union all
    select
        participant_id,
        month,
        'monthly' as stage,
        tier,
        origin_month,
        contract_id,
        to_mwh - from_mwh as mwh,
        price,
        {{ say('min({volume_formula} − {delivered_before_mwh}, {metered_mwh} − {ahead_mwh})') }} as volume_formula,
        source_file,
        source_line
    from deliveries
    union all
    select
        participant_id,
        month,
        'monthly' as stage,
        'excess' as tier,
        month as origin_month,
        null as contract_id,
        excess_mwh,
        excess_price,
        {{ say('({metered_mwh} − {in_lots_mwh})') }} as volume_formula,
        null as source_file,
        null as source_line
    from excesses
    union all
    select
        participant_id,
        december,
        'year_end' as stage,
        tier,
        origin_month,
        contract_id,
        year_end_mwh,
        price,
        {{ say('min({volume_formula} − {monthly_mwh}, {available_mwh})') }} as volume_formula,
        source_file,
        source_line
    from balances
    where year_end_mwh > 0
    union all
    select
        participant_id,
        december,
        'year_end' as stage,
        'excess' as tier,
        december as origin_month,
        null as contract_id,
        -filled_mwh as mwh,
        excess_price,
        {{ say('({excess_left_mwh} − {excess_mwh})') }} as volume_formula,
        null as source_file,
        null as source_line
    from clearings
)

select
    participant_id,
    month,
    stage,
    tier,
    origin_month,
    contract_id,
    {{ r3('mwh') }} as mwh,
    {{ r3('price') }} as price_yuan_per_mwh,
    {{ priced('mwh', 'price') }} as amount_yuan,
    volume_formula,
    source_file,
    source_line
from tiers
where coalesce(mwh <> 0, true)
