-- Tianjin 2027 Art. 45: each fund in the month in which it is shared, which for the users' is the one after it arose.
-- It is the sum of the gains where the whole market's are here, and otherwise what the exchange published.
with totals as (
    select
        fund,
        month,
        {{ strict_sum('mwh') }} as mwh,
        {{ strict_sum('gain_yuan') }} as gain_yuan,
        sum(if(mwh = 0, 0, 1)) as sharer_count,
        count(*) as member_count
    from {{ ref('int_tianjin_fund_members') }}
    group by fund, month
),

coverage as (
    select * from {{ ref('int_market_coverage') }}
    where market = 'tianjin'
),

funds as (
    select
        *,
        if(fund = 'users', 'user_fund', 'generator_fund') as line_type,
        -- A user's statement counts what it pays, so its share is negative there.
        if(fund = 'users', -1, 1) as direction,
        if(fund = 'users', {{ plus_months('month', -1) }}, month) as origin_month
    from totals
),

described as (
    select
        funds.*,
        settings.whole_market,
        settings.whole_market and markets.month is not null and markets.wholesale_method = 'books' as is_from_gains,
        case
            when not settings.whole_market then null
            when not (coverage.can_be_whole and coalesce(origin_coverage.can_be_whole, true))
                then coalesce(coverage.sign_of_part, origin_coverage.sign_of_part)
            -- A lone member would only get its own gain back.
            when least(funds.member_count, coalesce(origins.member_count, 2)) = 1
                then {{ say('the fund has a single member here') }}
            when published.energy_mwh > funds.mwh
                then {{ say('the published energy is above that of its members here') }}
        end as sign_of_part,
        if(origins.month is null, 0, origins.gain_yuan) as origin_gain_yuan,
        published.fund_yuan as published_yuan,
        published.energy_mwh as published_mwh,
        published.source_file,
        published.source_line
    from funds
    cross join {{ ref('stg_run_settings') }} as settings
    {{ join_term('wholesale_method', "'tianjin'", 'funds.origin_month') }}
    left join {{ ref('int_market_months') }} as markets
        on markets.market = 'tianjin' and funds.origin_month = markets.month and markets.is_settled
    inner join coverage on funds.month = coverage.month
    left join coverage as origin_coverage on funds.origin_month = origin_coverage.month
    left join totals as origins on funds.fund = origins.fund and funds.origin_month = origins.month
    left join {{ ref('stg_tianjin_fund_totals') }} as published
        on funds.fund = published.fund and funds.month = published.month
    where wholesale_method.value = 'books' or published.month is not null
)

select
    fund,
    month,
    origin_month,
    line_type,
    direction,
    whole_market,
    sharer_count,
    sign_of_part,
    case
        when sign_of_part is not null then 'part_of_market'
        when is_from_gains then 'gains'
        when published_yuan is not null then 'published'
        else 'missing'
    end as basis,
    cast(case
        when sign_of_part is null then if(is_from_gains, origin_gain_yuan, published_yuan)
    end as decimal(18, 2)) as fund_yuan,
    cast(if(whole_market, mwh, published_mwh) as decimal(18, 3)) as energy_mwh,
    {{ r3('mwh') }} as own_mwh,
    published_yuan,
    source_file,
    source_line
from described
