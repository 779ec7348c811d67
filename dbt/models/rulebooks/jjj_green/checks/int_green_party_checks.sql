-- JJJ Art. 17, 21, 25–27: who may trade with whom, and from when.
with contracts as (
    select * from {{ ref('int_contracts') }}
    where mwh > 0
),

purchases as (
    select
        contracts.*,
        case
            when contracts.kind = 'transfer' then buyers.role = 'generator'
            when contracts.seller_role <> 'generator' or buyers.role = 'generator' then false
            when buyers.role in ('retailer', 'grid_agent') then true
            when contracts.kind = 'heating_listing' then false
            when contracts.kind = 'olympic' then buyers.user_class = 'olympic'
            else buyers.user_class in ('substitution', 'hightech')
        end as is_permitted
    from contracts
    inner join {{ ref('stg_participant_periods') }} as buyers
        on contracts.buyer_id = buyers.participant_id and {{ in_force('buyers', 'contracts.month') }}
    where buyers.market = 'jjj_green'
),

counterparties as (
    select
        buyer_id,
        contract_id,
        min(source_file) as source_file,
        min(source_line) as source_line,
        sum(if(is_permitted, 0, 1)) as breaches
    from purchases
    group by buyer_id, contract_id
),

first_sales as (
    select
        contracts.seller_id,
        min(phases.commissioned_on) as commissioned_on,
        last_day(min(contracts.month)) as due_on
    from contracts
    inner join {{ ref('stg_installed_capacity') }} as phases on contracts.seller_id = phases.participant_id
    where contracts.seller_market = 'jjj_green'
    group by contracts.seller_id
),

signings as (
    select
        seller_id as participant_id,
        cast(signed_at as date) as signed_on
    from contracts
    union
    select
        buyer_id as participant_id,
        cast(signed_at as date) as signed_on
    from contracts
),

reentries as (
    select
        exits.participant_id,
        exits.exited_on,
        exits.source_file,
        exits.source_line,
        {{ yyyymmdd('exits.exited_on') }} + 10000 * max(reentry_years.value) as allowed_from,
        min({{ yyyymmdd('signings.signed_on') }}) as returned
    from {{ ref('stg_market_exits') }} as exits
    left join signings on exits.participant_id = signings.participant_id and exits.exited_on < signings.signed_on
    {{ join_parameter('reentry_years', "'jjj_green'", 'exits.exited_on') }}
    group by exits.participant_id, exits.exited_on, exits.source_file, exits.source_line
)

select
    'permitted_counterparty' as check_code,
    buyer_id as participant_id,
    contract_id as reference,
    'once' as period,
    cast(null as date) as period_start,
    0 as limit_value,
    breaches as actual_value,
    'breaches' as unit,
    breaches = 0 as passed,
    'JJJ Art. 25–27' as rule,
    source_file,
    source_line
from counterparties
union all
select
    'connected_before_delivery' as check_code,
    seller_id as participant_id,
    '' as reference,
    'once' as period,
    null as period_start,
    {{ yyyymmdd('due_on') }} as limit_value,
    {{ yyyymmdd('commissioned_on') }} as actual_value,
    'yyyymmdd' as unit,
    commissioned_on <= due_on as passed,
    'JJJ Art. 17' as rule,
    null as source_file,
    null as source_line
from first_sales
union all
select
    'reentry_wait' as check_code,
    participant_id,
    '' as reference,
    'once' as period,
    exited_on as period_start,
    allowed_from as limit_value,
    returned as actual_value,
    'yyyymmdd' as unit,
    coalesce(returned >= allowed_from, true) as passed,
    'JJJ Art. 21' as rule,
    source_file,
    source_line
from reentries
