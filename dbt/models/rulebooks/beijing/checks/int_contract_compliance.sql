-- Beijing green 四(二); Beijing 2026 八(一), annex Art. 15: a month's contracts against what a party can use, pass on or
-- generate.
with buyers as (
    select
        positions.*,
        citation.value as citation,
        retail_pricing.value is not null as must_pass_on
    from {{ ref('int_wholesale_positions') }} as positions
    {{ join_term('citation', 'positions.market', 'positions.month') }}
    {{ join_term('retail_pricing', 'positions.market', 'positions.month') }}
    where positions.market = 'beijing' and positions.green_contract_mwh > 0
),

agreed as (
    select
        retailer_id,
        month,
        sum(green_mwh) as green_mwh
    from {{ ref('stg_retail_contracts') }}
    group by retailer_id, month
),

-- A phase counts for any month in which it is in service at all.
plants as (
    select
        generators.participant_id,
        generators.month,
        generators.contract_mwh,
        citation.value as citation,
        coalesce(sum(phases.capacity_mw), 0) as capacity_mw
    from {{ ref('int_local_renewables') }} as generators
    {{ join_term('citation', 'generators.market', 'generators.month') }}
    left join {{ ref('stg_installed_capacity') }} as phases
        on
            generators.participant_id = phases.participant_id and phases.commissioned_on <= last_day(generators.month)
            and coalesce(phases.retired_on > generators.month, true)
    where generators.contract_mwh > 0
    group by generators.participant_id, generators.month, generators.contract_mwh, citation.value
),

limits as (
    select
        'green_volume_usable' as check_code,
        buyers.participant_id,
        buyers.month,
        {{ r6(times('stated.max_load_mw', '24 * day(last_day(buyers.month))')) }} as limit_mwh,
        buyers.green_contract_mwh as contract_mwh,
        buyers.citation || ' green 四(二)' as article,
        stated.source_file,
        stated.source_line
    from buyers
    inner join {{ ref('stg_user_years') }} as stated
        on buyers.participant_id = stated.participant_id and year(buyers.month) = stated.year
    where stated.max_load_mw is not null
    union all
    select
        'green_volume_allotted' as check_code,
        buyers.participant_id,
        buyers.month,
        {{ r6('coalesce(agreed.green_mwh, 0)') }} as limit_mwh,
        buyers.green_contract_mwh as contract_mwh,
        buyers.citation || ' 八(一)' as article,
        null as source_file,
        null as source_line
    from buyers
    left join agreed on buyers.participant_id = agreed.retailer_id and buyers.month = agreed.month
    where buyers.role = 'retailer' and buyers.must_pass_on
    union all
    select
        'renewable_volume_possible' as check_code,
        participant_id,
        month,
        {{ r6(times('capacity_mw', '24 * day(last_day(month))')) }} as limit_mwh,
        contract_mwh,
        citation || ' annex Art. 15' as article,
        null as source_file,
        null as source_line
    from plants
)

select
    check_code,
    participant_id,
    '' as reference,
    'month' as period,
    month as period_start,
    limit_mwh as limit_value,
    contract_mwh as actual_value,
    'MWh' as unit,
    contract_mwh <= limit_mwh as passed,
    article as rule,
    source_file,
    source_line
from limits
