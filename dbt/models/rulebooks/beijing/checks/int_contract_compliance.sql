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
    {{ compliance_check(
        'green_volume_usable', 'month', 'month', 'usable_mwh', 'green_contract_mwh', 'MWh',
        'green_contract_mwh <= usable_mwh', "'Beijing green 四(二)'",
        source_file='source_file', source_line='source_line'
    ) }}
from green
