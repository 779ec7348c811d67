-- JJJ Art. 34, 59: guarantees that cannot be worked out, and energy that no guarantee covers.
with generators as (
    select * from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and role = 'generator'
),

guarantees as (
    select * from {{ ref('int_guaranteed_energy') }}
),

withheld as (
    select
        guarantees.participant_id,
        guarantees.month,
        year(guarantees.month) - 1 as last_year,
        {{ listed('guarantees.technology') }} as technologies
    from guarantees
    inner join generators
        on guarantees.participant_id = generators.participant_id and guarantees.month = generators.month
    where guarantees.on_grid_mwh is null
    group by guarantees.participant_id, guarantees.month
),

-- In a year that is being settled, a blocker asks for the grid's hours wherever they are needed.
unspread as (
    select distinct
        hours.technology,
        year(hours.month) as year,
        year(hours.month) - 1 as last_year
    from {{ ref('int_guaranteed_hours') }} as hours
    inner join {{ ref('int_green_years') }} as years on year(hours.month) = years.year
    where hours.hours is null and years.settled_months = 0
),

-- No phase at all, or one of a technology without hours.
uncovered as (
    select
        generators.participant_id,
        min(generators.month) as month,
        {{ listed('phases.technology') }} as technologies
    from generators
    left join {{ ref('stg_installed_capacity') }} as phases on generators.participant_id = phases.participant_id
    left join guarantees
        on
            generators.participant_id = guarantees.participant_id and generators.month = guarantees.month
            and phases.technology = guarantees.technology
    where
        generators.metered_mwh > 0 and guarantees.month is null
        and coalesce({{ in_service('phases', 'generators.month') }} and phases.capacity_mw > 0, true)
    group by generators.participant_id, year(generators.month)
)

select
    {{ finding('blocker', 'grid_generation_missing', say(
        'The guaranteed {technologies} energy of {participant_id} in {month:month} is withheld. Give its own '
        'on_grid_mwh, or hours and own_use_rate, in generator_guarantees; or give the hours of the year in '
        'green_years, and grid_generation for all twelve months of {last_year}.'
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
        '{participant_id} has no guaranteed energy in {month:year} for {technologies}: neither green_years nor '
        'generator_guarantees gives any.'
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
