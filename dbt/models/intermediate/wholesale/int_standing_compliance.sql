-- Beijing 二, 七(一), 七(五); Tianjin 一(四): who may trade, through whom, and on what bond.
{% set at_row = {'source_file': 'source_file', 'source_line': 'source_line'} %}

with lodged as (
    select
        retailer_id,
        year,
        count(*) as bond_count,
        {{ strict_sum('limit_mwh') }} as limit_mwh,
        max(source_file) as source_file,
        case when count(distinct source_file) = 1 then min(source_line) end as source_line
    from {{ source('inputs', 'bonds') }}
    group by retailer_id, year
),

retailers as (
    select
        years.participant_id,
        years.year_start,
        years.market,
        years.bought_mwh,
        coalesce(lodged.bond_count, 0) as bond_count,
        case when lodged.year is null then 0 else lodged.limit_mwh end as limit_mwh,
        lodged.source_file,
        lodged.source_line
    from {{ ref('int_buyer_years') }} as years
    left join lodged on years.participant_id = lodged.retailer_id and years.year = lodged.year
    where years.role = 'retailer' and years.bought_mwh > 0 and exists (select 1 from {{ source('inputs', 'bonds') }})
),

customers as (
    select
        bound.retailer_id,
        make_date(cast(year(bound.month) as integer), 1, 1) as year_start,
        count(distinct case when participants.role = 'generator' then bound.participant_id end) as generator_count
    from {{ source('inputs', 'retail_contracts') }} as bound
    inner join {{ source('inputs', 'participants') }} as participants
        on bound.participant_id = participants.participant_id
    inner join {{ ref('int_wholesale_positions') }} as positions
        on bound.retailer_id = positions.participant_id and bound.month = positions.month
    group by bound.retailer_id, year(bound.month)
),

agency as (
    select
        periods.*,
        participants.voltage_kv
    from {{ source('inputs', 'agency_purchases') }} as periods
    inner join {{ source('inputs', 'participants') }} as participants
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
from retailers
where market = 'beijing'
union all
select
    {{ compliance_check(
        'bond_use', 'year', 'year_start', 'limit_mwh', 'bought_mwh', 'MWh', 'bought_mwh <= limit_mwh',
        "'Tianjin 一(四)'", **at_row
    ) }}
from retailers
where market = 'tianjin'
union all
select
    {{ compliance_check(
        'no_generator_customers', 'year', 'year_start', '0', 'generator_count', 'generators', 'generator_count = 0',
        "'Beijing 七(一)'", participant_id='retailer_id'
    ) }}
from customers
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
