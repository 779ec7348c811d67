-- Beijing green 四(二): a month's green volume is within what the buyer can use.
with green as (
    select
        positions.participant_id,
        positions.month,
        positions.green_contract_mwh,
        {{ times('stated.max_load_mw', '24 * day(last_day(positions.month))') }} as usable_mwh,
        stated.source_file,
        stated.source_line
    from {{ ref('int_wholesale_positions') }} as positions
    inner join {{ ref('stg_user_years') }} as stated
        on positions.participant_id = stated.participant_id and year(positions.month) = stated.year
    where positions.market = 'beijing' and positions.green_contract_mwh > 0 and stated.max_load_mw is not null
)

select
    'green_volume_usable' as check_code,
    participant_id,
    '' as reference,
    'month' as period,
    month as period_start,
    {{ r6('usable_mwh') }} as limit_value,
    green_contract_mwh as actual_value,
    'MWh' as unit,
    green_contract_mwh <= usable_mwh as passed,
    'Beijing green 四(二)' as rule,
    source_file,
    source_line
from green
