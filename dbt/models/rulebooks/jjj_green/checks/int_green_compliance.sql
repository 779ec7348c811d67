-- JJJ Art. 37, 39–43: quotas and trading dates.
-- A trading day is taken as a deadline in the month before delivery (interpretation).
with signings as (
    select
        contract_id,
        seller_id,
        signed_at,
        min(kind) as kind,
        min(month) as month,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ ref('int_contracts') }}
    where seller_market = 'jjj_green' and kind in ('bilateral', 'heating_listing', 'transfer') and mwh > 0
    group by contract_id, seller_id, signed_at
),

windows as (
    select
        *,
        {{ plus_months('month', -1) }} as trading_month,
        case
            when kind = 'heating_listing' then 'listing_day'
            when kind = 'transfer' then 'transfer_day'
            when month(month) = 1 then 'annual_deadline_day'
            else 'bilateral_day'
        end as parameter
    from signings
),

trades as (
    select
        windows.*,
        days.article,
        {{ nth_day('windows.trading_month', 'days.value') }} as due,
        {{ yyyymmdd('windows.signed_at') }} as signed
    from windows
    inner join {{ ref('stg_rule_parameters') }} as days
        on days.market = 'jjj_green' and windows.parameter = days.name and {{ in_force('days', 'windows.month') }}
),

security_days as (
    select
        limits.*,
        security_check_working_days.value as allowed_days,
        {{ nth_day(plus_months('limits.month', -1), 'security_check_day.value') }} as due,
        {{ yyyymmdd('limits.submitted_on') }} as submitted,
        {{ day_number('limits.submitted_on') }} as submitted_day,
        {{ day_number('limits.returned_on') }} as returned_day
    from {{ ref('stg_security_limits') }} as limits
    {{ join_parameter('security_check_day', "'jjj_green'", 'limits.month') }}
    {{ join_parameter('security_check_working_days', "'jjj_green'", 'limits.month') }}
    where limits.submitted_on is not null
),

security_checks as (
    select
        *,
        {{ weekdays_through('returned_day') }} - {{ weekdays_through('submitted_day') }} as working_days
    from security_days
)

select
    'trading_date' as check_code,
    seller_id as participant_id,
    contract_id as reference,
    'month' as period,
    month as period_start,
    due as limit_value,
    signed as actual_value,
    'yyyymmdd' as unit,
    signed <= due as passed,
    coalesce(article, 'JJJ Art. 39–42') as rule,
    source_file,
    source_line
from trades
union all
select
    'security_check_date' as check_code,
    null as participant_id,
    constraint_id as reference,
    'month' as period,
    month as period_start,
    due as limit_value,
    submitted as actual_value,
    'yyyymmdd' as unit,
    submitted <= due as passed,
    'JJJ Art. 43' as rule,
    source_file,
    source_line
from security_checks
union all
select
    'security_check_duration' as check_code,
    null as participant_id,
    constraint_id as reference,
    'month' as period,
    month as period_start,
    allowed_days as limit_value,
    working_days as actual_value,
    'working days' as unit,
    working_days <= allowed_days as passed,
    'JJJ Art. 43' as rule,
    source_file,
    source_line
from security_checks
union all
select
    'regional_quota' as check_code,
    null as participant_id,
    region as reference,
    'year' as period,
    make_date(year, 1, 1) as period_start,
    quota_mwh as limit_value,
    used_mwh as actual_value,
    'MWh' as unit,
    used_mwh <= quota_mwh as passed,
    'JJJ Art. 37' as rule,
    null as source_file,
    null as source_line
from {{ ref('int_regional_quotas') }}
