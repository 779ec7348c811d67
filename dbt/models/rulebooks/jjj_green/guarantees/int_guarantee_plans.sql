-- JJJ Art. 34, 35, 45: each generator's monthly plan before any revision: its own where it gives one, else the grid's.
-- Capacity is what is in service on the first of the month (interpretation).
with phases as (
    select * from {{ ref('stg_installed_capacity') }}
),

grid_hours as (
    select * from {{ ref('int_guaranteed_hours') }}
),

own as (
    select * from {{ ref('stg_generator_guarantees') }}
),

numbers as (
    {{ month_numbers() }}
),

-- Whoever gives one month of its own has a guarantee in the others too, so these are withheld and not 0.
guaranteed_months as (
    select
        phases.participant_id,
        grid_hours.month,
        grid_hours.technology
    from phases
    inner join grid_hours on phases.technology = grid_hours.technology
    union
    select
        own.participant_id,
        make_date(cast(year(own.month) as integer), numbers.month_number, 1) as month,
        own.technology
    from own
    cross join numbers
),

capacity as (
    select
        months.participant_id,
        months.month,
        months.technology,
        coalesce(sum(phases.capacity_mw), 0) as capacity_mw
    from guaranteed_months as months
    inner join {{ ref('stg_participant_periods') }} as owners
        on months.participant_id = owners.participant_id and {{ in_force('owners', 'months.month') }}
    left join phases
        on
            months.participant_id = phases.participant_id and months.technology = phases.technology
            and {{ in_service('phases', 'months.month') }}
    where owners.market = 'jjj_green' and owners.role = 'generator'
    group by months.participant_id, months.month, months.technology
)

select
    capacity.participant_id,
    capacity.month,
    capacity.technology,
    {{ r6('capacity.capacity_mw') }} as capacity_mw,
    coalesce(own.hours, grid_hours.hours) as hours,
    own.own_use_rate,
    own.on_grid_mwh,
    case
        when own.on_grid_mwh is not null then 'own_energy'
        when own.hours is not null then 'own_hours'
        else 'grid'
    end as basis
from capacity
left join grid_hours on capacity.month = grid_hours.month and capacity.technology = grid_hours.technology
left join own
    on
        capacity.participant_id = own.participant_id and capacity.month = own.month
        and capacity.technology = own.technology
where capacity.capacity_mw > 0 or own.on_grid_mwh > 0
