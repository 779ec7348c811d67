-- Jibei 三(一), 五: contracts that cannot be settled as they stand, and terms that are settled elsewhere.
with settled_months as (
    select month from {{ ref('int_jibei_months') }}
    where is_settled
),

contracts as (
    select contracts.*
    from {{ ref('int_jibei_contracts') }} as contracts
    inner join settled_months on contracts.month = settled_months.month
),

outside_calendar as (
    select parts.*
    from {{ ref('int_jibei_contract_periods') }} as parts
    inner join settled_months on parts.month = settled_months.month
    where parts.is_outside_calendar and parts.is_buyer and parts.counts_as <> 'flat'
),

overdelivered as (
    select distinct
        participant_id,
        month
    from {{ ref('int_jibei_exports') }}
    where exceeds_output
),

not_exported as (
    select stated.*
    from {{ ref('int_contracts') }} as stated
    left join {{ ref('int_jibei_exports') }} as exports
        on stated.contract_id = exports.contract_id and stated.month = exports.month
    where stated.delivered_mwh <> stated.mwh and exports.month is null
),

green as (
    select
        count(distinct contract_id) as contract_count,
        min(contract_id) as example_id
    from contracts
    where kind = 'green' and environmental_price > 0 and not is_export
)

select
    {{ finding('blocker', 'period_volumes_missing', say(
        'Contract {contract_id} has no volumes by period in {month:month}, so its charge and the deviation of '
        '{participant_id} are withheld. Supply sharp_mwh to deep_valley_mwh from the contract’s monthly breakdown '
        '(分月分时段合同) on the Jibei exchange’s platform, or set time_of_use to no for a buyer without them.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from contracts
where lacks_periods
union all
select
    {{ finding('blocker', 'exports_exceed_output', say(
        'The delivered_mwh of the sales of {participant_id} to other provinces pass its metered energy in '
        '{month:month}, so they and its deviation are withheld. Check them against its statement from the exchange.'
    ), participant_id='participant_id', month='month') }}
from overdelivered
union all
select
    {{ finding('warning', 'period_outside_calendar', say(
        'Contract {contract_id} has {mwh} MWh in the period {period} for {month:month}, which the calendar lacks that '
        'month. It is paid as agreed, and set against the use in {counts_as}.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from outside_calendar
union all
select
    {{ finding('warning', 'jibei_green_value_not_settled', say(
        'The environmental value of {contract_count} green contract(s) in Jibei, such as {example_id}, is not on the '
        'statements: the plan leaves it to 京电交市〔2024〕59号. Their energy is settled.'
    )) }}
from green
where contract_count > 0
union all
select
    {{ finding('warning', 'column_not_used', say(
        'delivered_mwh of contract {contract_id} in {month:month} is left out: it counts only for a Jibei '
        'generator’s sale to another province.'
    ), file='source_file', line='source_line', participant_id='seller_id', month='month') }}
from not_exported
