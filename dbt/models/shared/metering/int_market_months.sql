-- JJJ Art. 56: a market settles each ended month that is due and in which an edition of its rulebook is in force.
with described as (
    select
        months.market,
        months.month,
        months.has_readings,
        editions.edition,
        wholesale_method.value as wholesale_method,
        editions.edition is not null and (in_force.value is null or listed_years.year is not null) as is_in_force,
        coalesce(in_force.value, 'rule_editions') as in_force_by,
        months.month < settings.running_month as has_ended
    from {{ ref('int_due_months') }} as months
    cross join {{ ref('stg_run_settings') }} as settings
    left join {{ ref('stg_rule_editions') }} as editions
        on months.market = editions.market and {{ in_force('editions', 'months.month') }}
    {{ join_term('wholesale_method', 'months.market', 'months.month') }}
    {{ join_term('in_force', 'months.market', 'months.month') }}
    left join {{ ref('stg_green_years') }} as listed_years on year(months.month) = listed_years.year
)

select
    *,
    is_in_force and has_ended as is_settled
from described
where has_readings or is_in_force
