-- JJJ Art. 37, 39–43, 68: quotas, trading dates and plan revisions, beside the checks on admission.
-- A trading day is read as a deadline in the month before delivery (reading).
{% set at_source = {'source_file': 'source_file', 'source_line': 'source_line'} %}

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
        {{ yyyymmdd('windows.trading_month', 'days.value') }} as due,
        {{ yyyymmdd('windows.signed_at') }} as signed
    from windows
    inner join {{ ref('stg_rule_parameters') }} as days
        on days.market = 'jjj_green' and windows.parameter = days.name and {{ in_force('days', 'windows.month') }}
),

security_days as (
    select
        limits.*,
        security_check_working_days.value as allowed_days,
        {{ yyyymmdd(plus_months('limits.month', -1), 'security_check_day.value') }} as due,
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
),

revised_plans as (
    select
        revision_id,
        participant_id,
        max(filed_on) as filed_on,
        coalesce(min(case when revised <> planned then month end), min(month)) as month,
        sum(planned) as planned,
        sum(revised) as revised,
        count(technology) > 0 as is_hours,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ ref('stg_plan_revisions') }}
    group by revision_id, participant_id
),

revisions as (
    select
        revised_plans.*,
        {{ yyyymmdd(plus_months('revised_plans.month', -1), 'plan_revision_day.value') }} as due
    from revised_plans
    {{ join_parameter('plan_revision_day', "'jjj_green'", 'revised_plans.month') }}
)

select * from {{ ref('int_green_admission_checks') }}
union all
select
    {{ compliance_check(
        'regional_quota', 'year', 'make_date(year, 1, 1)', 'quota_mwh', 'used_mwh', 'MWh', 'used_mwh <= quota_mwh',
        "'JJJ Art. 37'", participant_id='null', reference='region'
    ) }}
from {{ ref('int_regional_quotas') }}
union all
select
    {{ compliance_check(
        'trading_date', 'month', 'month', 'due', 'signed', 'yyyymmdd', 'signed <= due',
        "coalesce(article, 'JJJ Art. 39–42')", participant_id='seller_id', reference='contract_id', **at_source
    ) }}
from trades
union all
select
    {{ compliance_check(
        'security_check_date', 'month', 'month', 'due', yyyymmdd('submitted_on'), 'yyyymmdd',
        yyyymmdd('submitted_on') ~ ' <= due', "'JJJ Art. 43'", participant_id='null', reference='constraint_id',
        **at_source
    ) }}
from security_checks
union all
select
    {{ compliance_check(
        'security_check_duration', 'month', 'month', 'allowed_days', 'working_days', 'working days',
        'working_days <= allowed_days', "'JJJ Art. 43'", participant_id='null', reference='constraint_id', **at_source
    ) }}
from security_checks
union all
select
    {{ compliance_check(
        'plan_revision_date', 'month', 'month', 'due', yyyymmdd('filed_on'), 'yyyymmdd',
        yyyymmdd('filed_on') ~ ' <= due', "'JJJ Art. 68'", reference='revision_id', **at_source
    ) }}
from revisions
{% for unit, only in [('h', 'is_hours'), ('MWh', 'not is_hours')] %}
    union all
    select
        {{ compliance_check(
            'plan_revision_total', 'month', 'month', 'planned', 'revised', unit, 'revised = planned', "'JJJ Art. 68'",
            reference='revision_id', **at_source
        ) }}
    from revisions
    where {{ only }}
{% endfor %}
