-- Beijing 五, Tianjin 一, 三: what keeps a wholesale figure from being final, and what was given but not applied.
{% set whose = {'participant_id': 'participant_id', 'month': 'month'} %}
{% set at_row = {'file': 'source_file', 'line': 'source_line', 'participant_id': 'participant_id', 'month': 'month'} %}

with without_auction as (
    select
        participant_id,
        month,
        market
    from {{ ref('int_wholesale_positions') }}
    where auction_price is null and (deviation_mwh <> 0 or (average_price is null and metered_mwh <> 0))
    union all
    select
        participant_id,
        month,
        market
    from {{ ref('generator_deviations') }}
    where auction_price_yuan_per_mwh is null and deviation_mwh <> 0
),

exemptions as (
    select
        exemptions.*,
        settled.role,
        settled.role = 'retail_user' or (settled.role = 'direct_user' and exemptions.kind = 'approved') as is_applied,
        case when exemptions.kind = 'approved' then exemption_day.value else 31 end as last_day_number
    from {{ source('inputs', 'exemptions') }} as exemptions
    inner join {{ ref('int_participant_months') }} as settled
        on exemptions.participant_id = settled.participant_id and exemptions.month = settled.month
    {{ join_parameter('exemption_day', 'settled.market', 'settled.month') }}
    where settled.market in ('beijing', 'tianjin')
),

unsettled_legs as (
    select legs.*
    from {{ ref('int_contract_legs') }} as legs
    inner join {{ ref('int_participant_months') }} as settled
        on legs.participant_id = settled.participant_id and legs.month = settled.month
    where not legs.is_settleable and legs.mwh <> 0
)

select
    {{ finding('blocker', 'auction_price_missing', say(
        'Market {} has no auction volume in {}, so what {} settles at that price is withheld. Supply auction_results.',
        'market', month_label('month'), 'participant_id'
    ), **whose) }}
from without_auction
union all
select
    {{ finding('blocker', 'contract_not_settled', say(
        '{} is a {} and cannot hold contract {} on that side, so it is left off its statement. Correct the contract.',
        'participant_id', 'role', 'contract_id'
    ), **at_row) }}
from unsettled_legs
union all
select
    {{ finding('warning', 'negative_contract_volume', say(
        '{} gave away more than it bought in {}: its contracts sum to {} MWh. All its deviation is in the last band.',
        'participant_id', month_label('month'), 'contract_mwh'
    ), **whose) }}
from {{ ref('int_wholesale_positions') }}
where contract_mwh < 0
union all
select
    {{ finding('warning', 'retailer_without_users', say(
        '{} holds {} MWh in {} but has no metered user in retail_contracts, so all of it is under-use.',
        'participant_id', 'contract_mwh', month_label('month')
    ), **whose) }}
from {{ ref('int_wholesale_positions') }}
where role = 'retailer' and not has_meter and contract_mwh > 0
union all
select
    {{ finding('warning', 'exemption_applied_late', say(
        'The {} exemption of {} for {} was applied for on {}, after {} (Tianjin 三). It is honoured.',
        'kind', 'participant_id', month_label('month'), 'applied_on',
        "case when kind = 'approved' then 'day ' || " ~ trimmed('last_day_number') ~ " else 'the end of the month' end"
    ), **at_row) }}
from exemptions
where is_applied and (applied_on > last_day(month) or (applied_on >= month and day(applied_on) > last_day_number))
union all
select
    {{ finding('warning', 'exemption_not_applied', say(
        'The {} exemption of {} for {} is left out: a {} has none of that kind of its own (Tianjin 三).',
        'kind', 'participant_id', month_label('month'), 'role'
    ), **at_row) }}
from exemptions
where not is_applied
union all
{{ union_of(['int_fund_findings', 'int_certificate_findings', 'int_skipped_checks']) }}
