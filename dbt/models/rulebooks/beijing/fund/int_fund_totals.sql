-- Beijing 五(二)2(1): each month's own M, as the grid less the users, under every interpretation of the deviation.
-- A workspace that holds part of the market takes M and the substitute rate from the published totals.
with users as (
    select
        *,
        abs(deviation_mwh) as size_mwh
    from {{ ref('int_deviation_costs') }}
    where market = 'beijing'
),

totals as (
    select
        month,
        deviation_bands,
        deviation_price,
        is_chosen,
        cast({{ strict_sum('paid_yuan') }} as decimal(18, 2)) as users_yuan,
        max(case
            when size_mwh < contract_mwh and not is_on_agency then {{ divide('size_mwh', 'contract_mwh', 6) }}
        end) as largest_rate
    from users
    group by month, deviation_bands, deviation_price, is_chosen
    having not bool_and(is_on_agency)
),

compared as (
    select
        totals.*,
        settings.whole_market,
        payments.amount_yuan as grid_payment_yuan,
        payments.amount_yuan - totals.users_yuan as difference_yuan,
        fund_limit_share.value as limit_share,
        fund_article.value as fund_article,
        fund_sign.value as chosen_sign,
        fund_sign.origin as sign_origin,
        fund_sign.origin = 'edition' as is_sign_printed,
        published.fund_direction as published_direction,
        if(published.fund_direction = 'users_less_grid', -published.fund_yuan, published.fund_yuan)
            as published_fund_yuan,
        published.base_sum as published_base_sum,
        published.other_base_sum as published_other_base_sum,
        published.substitute_rate as published_rate,
        published.basis as published_basis,
        case when settings.whole_market then payments.source_file else published.source_file end as source_file,
        case when settings.whole_market then payments.source_line else published.source_line end as source_line
    from totals
    cross join {{ ref('stg_run_settings') }} as settings
    left join {{ ref('stg_grid_payments') }} as payments on totals.month = payments.month
    left join {{ ref('stg_deviation_fund_totals') }} as published on totals.month = published.month
    {{ join_parameter('fund_limit_share', "'beijing'", 'totals.month') }}
    {{ join_term('fund_article', "'beijing'", 'totals.month') }}
    {{ join_term('fund_sign', "'beijing'", 'totals.month') }}
),

judged as (
    select
        *,
        case
            when not whole_market then case when published_fund_yuan is null then 'no_totals' else 'published' end
            when grid_payment_yuan is null then 'no_grid_payment'
            when users_yuan is null then 'users_withheld'
            when abs(difference_yuan) > {{ times('abs(grid_payment_yuan)', 'limit_share') }} then 'implausible'
            else 'computed'
        end as own_status
    from compared
)

select
    *,
    cast(case own_status
        when 'computed' then difference_yuan
        when 'published' then published_fund_yuan
    end as decimal(18, 2)) as own_fund_yuan,
    case when whole_market then largest_rate else published_rate end as substitute_rate
from judged
