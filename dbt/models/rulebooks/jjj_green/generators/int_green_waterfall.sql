-- JJJ Art. 60–62: how far into its queue of lots a generator has delivered by the end of each month.
-- With cumulative energy E and lots D, that is E(m) + min(0, the least D(k) − E(k) up to m): excess is not carried.
with lots as (
    select
        participant_id,
        due_month as month,
        sum(case when tier = 'green' then mwh else 0 end) as green_mwh,
        sum(case when tier <> 'green' and queue_end_mwh is not null then mwh else 0 end) as placed_mwh,
        count(*) - count(queue_end_mwh) as unplaced_lots
    from {{ ref('int_green_lots') }}
    group by participant_id, due_month
),

months as (
    select
        generators.participant_id,
        generators.month,
        year(generators.month) as year,
        generators.region,
        generators.metered_mwh,
        generators.metered_mwh - coalesce(lots.green_mwh, 0) as energy_mwh,
        coalesce(lots.placed_mwh, 0) as placed_mwh,
        coalesce(lots.unplaced_lots, 0) as unplaced_lots
    from {{ ref('int_participant_months') }} as generators
    left join lots on generators.participant_id = lots.participant_id and generators.month = lots.month
    where generators.market = 'jjj_green' and generators.role = 'generator'
),

cumulative as (
    select
        *,
        case
            when count(energy_mwh) over so_far = count(*) over so_far then sum(energy_mwh) over so_far
        end as energy_to_date_mwh,
        sum(placed_mwh) over so_far as lots_to_date_mwh,
        sum(unplaced_lots) over so_far > 0 as has_unplaced_lots
    from months
    window so_far as (partition by participant_id, year order by month rows unbounded preceding)
),

reached as (
    select
        *,
        energy_to_date_mwh + least(0, min(lots_to_date_mwh - energy_to_date_mwh) over so_far) as served_to_mwh
    from cumulative
    window so_far as (partition by participant_id, year order by month rows unbounded preceding)
),

stepped as (
    select
        *,
        lag(served_to_mwh, 1, 0) over (partition by participant_id, year order by month) as served_from_mwh
    from reached
),

left_over as (
    select
        *,
        energy_mwh - (served_to_mwh - served_from_mwh) as left_mwh
    from stepped
),

-- The lots ahead of a withheld one are still served exactly; what is left after them cannot be told from excess.
known as (
    select
        *,
        case when left_mwh = 0 or not has_unplaced_lots then left_mwh end as excess_mwh,
        case when not has_unplaced_lots then lots_to_date_mwh - served_to_mwh end as carried_forward_mwh
    from left_over
)

select
    participant_id,
    month,
    year,
    region,
    {{ r3('metered_mwh') }} as metered_mwh,
    {{ r3('energy_mwh') }} as energy_mwh,
    {{ r3('served_from_mwh') }} as served_from_mwh,
    {{ r3('served_to_mwh') }} as served_to_mwh,
    {{ r3('excess_mwh') }} as excess_mwh,
    {{ r3('carried_forward_mwh') }} as carried_forward_mwh
from known
