-- Beijing 二, 七(一), 七(五); Tianjin 一(四): who may trade, through whom, and on what bond.
{% set at_row = {'source_file': 'source_file', 'source_line': 'source_line'} %}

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
    {{ compliance_check(
        'bond_held', 'year', 'year_start', '1', 'bond_count', 'bonds', 'bond_count > 0', "'Beijing 七(五)'", **at_row
    ) }}
from {{ ref('int_retailer_bonds') }}
where market = 'beijing'
union all
select
    {{ compliance_check(
        'agency_voltage', 'once', 'valid_from', 'limit_kv', 'voltage_kv', 'kV', 'voltage_kv < limit_kv',
        "'Beijing 二(一)'", **at_row
    ) }}
from still_on_agency
union all
select
    {{ compliance_check(
        'agency_exit', 'once', 'valid_to', 'limit_day', 'registered_day', 'day of an even month',
        'month(valid_to) % 2 = 0 and registered_day is not null and registered_day <= limit_day', "'Beijing 二(二)'",
        reference=month_label('valid_from'), **at_row
    ) }}
from exits
