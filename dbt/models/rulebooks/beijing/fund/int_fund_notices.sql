-- Beijing 五(二): what a user should know of how the fund was taken, though nothing is withheld.
with funds as (
    select * from {{ ref('int_fund_months') }}
    where is_chosen
),

by_default as (
    select count(*) as month_count from funds
    where sign_origin = 'default'
),

undirected as (
    select
        *,
        row_number() over (order by month) as occurrence
    from funds
    where status = 'published' and is_sign_printed and published_direction is null
),

unused as (
    select
        totals.*,
        row_number() over (order by totals.month) as occurrence
    from {{ ref('stg_deviation_fund_totals') }} as totals
    inner join funds on totals.month = funds.month
    where funds.whole_market
),

not_reopened as (
    select * from {{ ref('int_fund_shares') }}
    where is_chosen_charge and is_chosen_sign and not whole_market and share_yuan <> todays_share_yuan
)

select
    {{ finding('warning', 'fund_sign_not_set', say(
        'fund_sign is not set, so the funds of the 2024 edition are split by "formula". The 2026 plan prints the fund '
        'as "prose" takes it, which makes that the better interpretation. Set either under [rules.beijing] in '
        'settle.toml.'
    )) }}
from by_default
where month_count > 0
union all
select
    {{ finding('warning', 'fund_direction_assumed', say(
        "From {month:month}, fund_yuan is taken as the grid's payment less the users': positive is charged. The 2026 "
        'plan prints M the other way round. Say which it is in fund_direction.'
    ), file='source_file', line='source_line', month='month') }}
from undirected
where occurrence = 1
union all
select
    {{ finding('warning', 'fund_totals_not_used', say(
        'deviation_fund_totals is left out, as whole_market = true works the fund out from grid_payments. Set it to '
        'false if this workspace holds only some participants.'
    ), file='source_file', line='source_line', month='month') }}
from unused
where occurrence = 1
union all
select
    {{ finding('warning', 'fund_not_reopened', say(
        'The fund share of {participant_id} in {month:month} stays at the {share_yuan} that was billed, though the '
        'inputs give {todays_share_yuan}. A closed fund is not split again (Beijing 2026 五(二)).'
    ), participant_id='participant_id', month='month') }}
from not_reopened
union all
select
    {{ finding('warning', 'fund_has_corrections', say(
        "Beijing's deviation fund of {month:month} takes over {corrections_yuan} yuan from corrections to closed "
        'months (Beijing 2026 五(二)).'
    ), month='month') }}
from funds
where corrections_yuan <> 0
union all
select
    {{ finding('warning', 'fund_unallocated', say(
        "Beijing's deviation fund of {month:month}, {unallocated_yuan} yuan, stays unallocated: no wholesale user "
        'deviated.'
    ), month='month') }}
from {{ ref('int_deviation_funds') }}
where unallocated_yuan <> 0
