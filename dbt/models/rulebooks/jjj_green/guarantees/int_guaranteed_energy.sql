-- JJJ Art. 34, 35, 45, 59: hours × the capacity in service on the first of the month (interpretation), less own use.
with hours as (
    select
        *,
        sum(grid_generation_mwh) over (partition by year(month), technology) as year_generation_mwh,
        sum(grid_on_grid_mwh) over (partition by year(month), technology) as year_on_grid_mwh
    from {{ ref('int_guaranteed_hours') }}
),

capacity as (
    select
        phases.participant_id,
        hours.month,
        hours.technology,
        sum(phases.capacity_mw) as capacity_mw
    from {{ ref('stg_installed_capacity') }} as phases
    inner join hours on phases.technology = hours.technology and {{ in_service('phases', 'hours.month') }}
    inner join {{ ref('stg_participant_periods') }} as owners
        on phases.participant_id = owners.participant_id and {{ in_force('owners', 'hours.month') }}
    where owners.market = 'jjj_green' and owners.role = 'generator'
    group by phases.participant_id, hours.month, hours.technology
    having sum(phases.capacity_mw) > 0
),

-- Art. 68: a generator's latest approved revision replaces the month's hours.
revisions as (
    select
        participant_id,
        month,
        technology,
        revised,
        row_number() over (
            partition by participant_id, month, technology order by filed_on desc, revision_id desc
        ) as recency
    from {{ ref('stg_plan_revisions') }}
    where approved_on is not null and technology is not null
),

planned as (
    select
        capacity.*,
        hours.year_generation_mwh,
        hours.year_on_grid_mwh,
        {{ r3('coalesce(revisions.revised, hours.hours)') }} as hours
    from capacity
    inner join hours on capacity.month = hours.month and capacity.technology = hours.technology
    left join revisions
        on
            capacity.participant_id = revisions.participant_id and capacity.month = revisions.month
            and capacity.technology = revisions.technology and revisions.recency = 1
),

guaranteed as (
    select
        *,
        {{ r3(times('hours', 'capacity_mw')) }} as generation_mwh
    from planned
)

select
    participant_id,
    month,
    technology,
    {{ r6('capacity_mw') }} as capacity_mw,
    hours,
    generation_mwh,
    {{ divide(times('generation_mwh', 'year_on_grid_mwh'), 'year_generation_mwh', 3) }} as on_grid_mwh,
    {{ r3('year_generation_mwh') }} as grid_year_generation_mwh,
    {{ r3('year_on_grid_mwh') }} as grid_year_on_grid_mwh
from guaranteed
