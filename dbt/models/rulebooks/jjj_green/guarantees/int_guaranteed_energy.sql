-- JJJ Art. 34, 59, 68: hours × capacity, less own use. A generator's latest approved revision replaces the hours.
with grid_years as (
    select
        year(month) as year,
        technology,
        sum(generation_mwh) as generation_mwh,
        sum(on_grid_mwh) as on_grid_mwh
    from {{ ref('stg_grid_generation') }}
    group by year(month), technology
    having count(*) = 12
),

revisions as (
    select
        *,
        row_number() over (
            partition by participant_id, month, technology order by filed_on desc, revision_id desc
        ) as recency
    from {{ ref('stg_plan_revisions') }}
    where approved_on is not null and technology is not null
),

planned as (
    select
        plans.participant_id,
        plans.month,
        plans.technology,
        plans.capacity_mw,
        plans.basis,
        plans.own_use_rate,
        plans.on_grid_mwh as own_mwh,
        coalesce(revisions.revised, plans.hours) as hours,
        grid_years.generation_mwh as year_generation_mwh,
        grid_years.on_grid_mwh as year_on_grid_mwh
    from {{ ref('int_guarantee_plans') }} as plans
    left join grid_years on year(plans.month) - 1 = grid_years.year and plans.technology = grid_years.technology
    left join revisions
        on
            plans.participant_id = revisions.participant_id and plans.month = revisions.month
            and plans.technology = revisions.technology and revisions.recency = 1
),

generated as (
    select
        *,
        {{ r3(times('hours', 'capacity_mw')) }} as generation_mwh
    from planned
)

select
    participant_id,
    month,
    technology,
    capacity_mw,
    {{ r3('hours') }} as hours,
    generation_mwh,
    case
        when own_mwh is not null then {{ r3('own_mwh') }}
        when generation_mwh = 0 then generation_mwh
        when own_use_rate is not null then {{ r3(times('generation_mwh', '1 - own_use_rate')) }}
        else {{ divide(times('generation_mwh', 'year_on_grid_mwh'), 'year_generation_mwh', 3) }}
    end as on_grid_mwh,
    {{ r3('year_generation_mwh') }} as grid_year_generation_mwh,
    {{ r3('year_on_grid_mwh') }} as grid_year_on_grid_mwh,
    basis,
    {{ r6('own_use_rate') }} as own_use_rate
from generated
