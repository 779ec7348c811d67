-- Beijing 2026 五(二)2(3): what each standing fund comes to today, less what is dealt with, joins the first open month.
-- A month that took over a correction was billed that much more than its own M, so the sum has each correction once.
-- Published totals include corrections already.
with totals as (
    select * from {{ ref('int_fund_totals') }}
    where is_chosen and whole_market
),

booking as (
    select min(totals.month) as month
    from totals
    inner join {{ ref('int_closing_horizon') }} as horizon on totals.month > horizon.last_closed_month
    {{ join_term('closed_funds', "'beijing'", 'totals.month') }}
    where closed_funds.value = 'stand'
),

earlier_years as (
    select
        lines.month,
        {{ strict_sum('lines.amount_yuan') }} as amount_yuan
    from {{ ref('int_earlier_year_lines') }} as lines
    inner join {{ ref('int_wholesale_positions') }} as users
        on lines.participant_id = users.participant_id and lines.month = users.month
    group by lines.month
)

select
    standing.month,
    booking.month as booked_month,
    cast(
        totals.own_fund_yuan - if(earlier_years.month is null, 0, earlier_years.amount_yuan) - standing.fund_yuan
        as decimal(18, 2)
    ) as change_yuan
from {{ ref('int_standing_funds') }} as standing
cross join booking
left join totals on standing.month = totals.month
left join earlier_years on standing.month = earlier_years.month
-- A month without wholesale users, then or today, has no fund to correct.
where booking.month is not null and (totals.month is not null or standing.is_allocated)
