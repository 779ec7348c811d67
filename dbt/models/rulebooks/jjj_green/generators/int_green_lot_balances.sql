-- JJJ Art. 3, 60, 63: once December is settled, the year's excess fills the open lots by rank; the rest lapses.
with lots as (
    select
        lots.*,
        years.december,
        years.is_cleared,
        years.excess_mwh,
        case
            when lots.tier = 'green' then lots.mwh - lots.mwh
            when lots.mwh = 0 or lots.queue_end_mwh <= years.served_to_mwh then 0
            when years.excess_mwh is not null then least(lots.mwh, lots.queue_end_mwh - years.served_to_mwh)
        end as unserved_mwh
    from {{ ref('int_green_lots') }} as lots
    inner join {{ ref('int_green_generator_years') }} as years
        on lots.participant_id = years.participant_id and lots.year = years.year
),

queued as (
    select
        *,
        sum(unserved_mwh) over (
            partition by participant_id, year order by tier_rank, lot_number rows unbounded preceding
        ) - unserved_mwh as ahead_mwh
    from lots
),

cleared as (
    select
        *,
        if(is_cleared, {{ served('unserved_mwh', 'excess_mwh', 'ahead_mwh') }}, 0) as year_end_mwh
    from queued
),

remaining as (
    select
        *,
        if(is_cleared, 0, unserved_mwh) as open_mwh,
        if(is_cleared, unserved_mwh - year_end_mwh, 0) as lapsed_mwh
    from cleared
)

select
    participant_id,
    year,
    december,
    origin_month,
    due_month,
    tier,
    contract_id,
    nominal_mwh,
    mwh,
    price,
    {{ r3('mwh - unserved_mwh') }} as monthly_mwh,
    {{ r3('excess_mwh - ahead_mwh') }} as available_mwh,
    {{ r3('year_end_mwh') }} as year_end_mwh,
    {{ r3('mwh - unserved_mwh + year_end_mwh') }} as delivered_mwh,
    {{ r3('open_mwh') }} as open_mwh,
    {{ r3('lapsed_mwh') }} as lapsed_mwh,
    volume_formula,
    source_file,
    source_line
from remaining
