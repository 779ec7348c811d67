-- Beijing 二, 七(五); Beijing 2026 二, 八(五): who may stay on agency purchase, when it ends, and retailers' bonds.
with agency as (
    select
        periods.*,
        participants.voltage_kv
    from {{ ref('stg_agency_purchases') }} as periods
    inner join {{ ref('stg_participants') }} as participants
        on periods.participant_id = participants.participant_id
),

-- The latest month whose edition has a limit: a later one without it leaves the earlier check as it was.
latest as (
    select max(months.month) as month
    from {{ ref('int_market_months') }} as months
    {{ join_parameter('direct_voltage_kv', 'months.market', 'months.month') }}
    where months.market = 'beijing' and months.is_settled and direct_voltage_kv.value is not null
),

still_on_agency as (
    select
        agency.*,
        direct_voltage_kv.value as limit_kv
    from agency
    inner join latest on agency.valid_from <= latest.month and coalesce(agency.valid_to >= latest.month, true)
    {{ join_parameter('direct_voltage_kv', "'beijing'", 'latest.month') }}
),

-- Agency purchase ends with a month that the edition allows, for a user that registered by that month's deadline.
exits as (
    select
        agency.*,
        agency_exit_day.value as limit_day,
        citation.value || ' 二(二)' as article,
        agency_exit.value = 'any_month' as is_any_month,
        case
            when agency.registered_on < agency.valid_to then 0
            when agency.registered_on <= last_day(agency.valid_to) then day(agency.registered_on)
        end as registered_day
    from agency
    {{ join_parameter('agency_exit_day', "'beijing'", 'agency.valid_to') }}
    {{ join_term('agency_exit', "'beijing'", 'agency.valid_to') }}
    {{ join_term('citation', "'beijing'", 'agency.valid_to') }}
    where agency.registered_on is not null and agency.valid_to is not null
),

bonds as (
    select
        retailers.*,
        duties_citation.value || '(五)' as article
    from {{ ref('int_retailer_bonds') }} as retailers
    {{ join_term('duties_citation', 'retailers.market', 'retailers.year_start') }}
    where retailers.market = 'beijing'
)

select
    'bond_held' as check_code,
    participant_id,
    '' as reference,
    'year' as period,
    year_start as period_start,
    1 as limit_value,
    bond_count as actual_value,
    'bonds' as unit,
    bond_count > 0 as passed,
    article as rule,
    source_file,
    source_line
from bonds
union all
select
    'agency_voltage' as check_code,
    participant_id,
    '' as reference,
    'once' as period,
    valid_from as period_start,
    limit_kv as limit_value,
    voltage_kv as actual_value,
    'kV' as unit,
    voltage_kv < limit_kv as passed,
    'Beijing 二(一)' as rule,
    source_file,
    source_line
from still_on_agency
union all
select
    'agency_exit' as check_code,
    participant_id,
    {{ month_label('valid_from') }} as reference,
    'once' as period,
    valid_to as period_start,
    limit_day as limit_value,
    registered_day as actual_value,
    if(is_any_month, 'day of the month', 'day of an even month') as unit,
    (is_any_month or month(valid_to) % 2 = 0) and registered_day is not null and registered_day <= limit_day as passed,
    article as rule,
    source_file,
    source_line
from exits
