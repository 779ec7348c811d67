-- Beijing 五(二): the input row behind a wholesale user's share of the fund.
with funds as (
    select
        *,
        if(whole_market, 'grid_payments', 'deviation_fund_totals') as input,
        -- int_standing_funds reads a closed month's grid payment back from here.
        if(
            whole_market, cast(grid_payment_yuan as string),
            {{ say('M = {published_fund_yuan}, F = {published_base_sum:trim}') }}
        ) as figures
    from {{ ref('int_fund_totals') }}
    where is_chosen and source_file is not null
)

select
    users.participant_id,
    users.month,
    funds.input,
    '' as reference,
    funds.figures,
    funds.source_file,
    funds.source_line as first_line,
    funds.source_line as last_line,
    1 as row_count
from {{ ref('int_wholesale_positions') }} as users
inner join funds on users.month = funds.month
where users.market = 'beijing'
