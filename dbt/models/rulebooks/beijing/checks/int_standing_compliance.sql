-- Beijing 二, 七(一), 七(五); Tianjin 一(四): who may trade, through whom, and on what bond.
with agency as (
    select
        periods.*,
        participants.voltage_kv
    from {{ ref('stg_agency_purchases') }} as periods
    inner join {{ ref('stg_participants') }} as participants
        on periods.participant_id = participants.participant_id
),

latest as (
    select max(month) as month
    from {{ ref('int_market_months') }}
    where market = 'beijing' and is_settled
),

still_on_agency as (
    select
        agency.*,
        direct_voltage_kv.value as limit_kv
    from agency
    inner join latest on agency.valid_from <= latest.month and coalesce(agency.valid_to >= latest.month, true)
    {{ join_parameter('direct_voltage_kv', "'beijing'", 'latest.month') }}
),

-- Agency purchase ends with an even month, for a user that registered by that month's deadline.
exits as (
    select
        agency.*,
        agency_exit_day.value as limit_day,
        case
            when agency.registered_on < agency.valid_to then 0
            when agency.registered_on <= last_day(agency.valid_to) then day(agency.registered_on)
        end as registered_day
    from agency
    {{ join_parameter('agency_exit_day', "'beijing'", 'agency.valid_to') }}
    where agency.registered_on is not null and agency.valid_to is not null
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
    'Beijing 七(五)' as rule,
    source_file,
    source_line
from {{ ref('int_retailer_bonds') }}
where market = 'beijing'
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
    'day of an even month' as unit,
    month(valid_to) % 2 = 0 and registered_day is not null and registered_day <= limit_day as passed,
    'Beijing 二(二)' as rule,
    source_file,
    source_line
from exits
