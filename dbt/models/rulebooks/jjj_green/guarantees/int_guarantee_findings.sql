-- JJJ Art. 34, 59: guarantees that cannot be worked out, and energy that no guarantee covers.
with generators as (
    select * from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and role = 'generator'
),

withheld as (
    select
        guarantees.*,
        year(guarantees.month) - 1 as last_year
    from {{ ref('int_guaranteed_energy') }} as guarantees
    inner join generators
        on guarantees.participant_id = generators.participant_id and guarantees.month = generators.month
    where guarantees.on_grid_mwh is null
),

unspread as (
    select distinct
        technology,
        year(month) as year,
        year(month) - 1 as last_year
    from {{ ref('int_guaranteed_hours') }}
    where hours is null
),

-- No phase at all, or one of a technology without hours.
uncovered as (
    select
        generators.participant_id,
        min(generators.month) as month,
        {{ listed('phases.technology') }} as technologies
    from generators
    left join {{ ref('stg_installed_capacity') }} as phases on generators.participant_id = phases.participant_id
    left join {{ ref('int_guaranteed_hours') }} as hours
        on generators.month = hours.month and phases.technology = hours.technology
    where
        generators.metered_mwh > 0 and hours.month is null
        and coalesce({{ in_service('phases', 'generators.month') }}, true)
    group by generators.participant_id, year(generators.month)
)

select
    {{ finding('blocker', 'grid_generation_missing', say(
        'The guaranteed {technology} energy of {participant_id} in {month:month} is withheld. '
        'Supply grid_generation for all twelve months of {last_year}.'
    ), participant_id='participant_id', month='month') }}
from withheld
union all
select
    {{ finding('warning', 'guaranteed_hours_withheld', say(
        'The monthly {technology} hours of {year} need grid_generation for all twelve months of {last_year}, '
        'with some output.'
    )) }}
from unspread
union all
select
    {{ finding('warning', 'generator_without_guarantee', say(
        '{participant_id} has no guaranteed energy in {month:year} for {technologies}: green_years gives no hours.'
    ), participant_id='participant_id', month='month') }}
from uncovered
where technologies is not null
union all
select
    {{ finding('warning', 'generator_without_guarantee', say(
        '{participant_id} has no guaranteed energy in {month:year} for want of a row in installed_capacity.'
    ), participant_id='participant_id', month='month') }}
from uncovered
where technologies is null
