-- Beijing green 六: certificates that are withheld, rest on an assumption, or are not settled at all.
with contracts as (
    select
        *,
        if(is_buyer_settled, buyer_id, seller_id) as participant_id
    from {{ ref('int_certificate_counts') }}
),

sides as (
    select
        contracts.*,
        ends.side,
        if(ends.side = 'buyer', contracts.buyer_id, contracts.seller_id) as party_id,
        if(ends.side = 'buyer', contracts.buyer_basis, contracts.seller_basis) as basis,
        if(ends.side = 'buyer', contracts.buyer_side_mwh, contracts.seller_side_mwh) as side_mwh
    from contracts
    cross join (values ('seller'), ('buyer')) as ends (side)
),

assumed as (
    select
        participant_id,
        party_id,
        min(month) as month,
        {{ listed('contract_id') }} as contract_ids
    from sides
    where basis = 'assumed'
    group by participant_id, party_id, year(month)
),

uncounted as (
    select
        contracts.buyer_id,
        min(contracts.month) as month
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as settled
        on contracts.seller_id = settled.participant_id and contracts.month = settled.month
    left join {{ ref('int_certificate_sides') }} as counted
        on contracts.contract_id = counted.contract_id and contracts.month = counted.month
    {{ join_term('green_value_article', 'contracts.buyer_market', 'contracts.month') }}
    left join {{ ref('stg_rule_terms') }} as sellers_article
        on
            sellers_article.name = 'green_value_article' and contracts.buyer_market = 'external'
            and contracts.seller_market = sellers_article.market
            and {{ in_force('sellers_article', 'contracts.month') }}
    where
        contracts.kind = 'green' and contracts.environmental_price > 0 and counted.month is null
        and green_value_article.value is null and sellers_article.value is null
    group by contracts.buyer_id, year(contracts.month)
)

select
    {{ finding('blocker', 'green_volume_missing', say(
        'The certificates of contract {contract_id} in {month:month} are withheld: {party_id} is not metered here. '
        "Supply {side}_side_mwh in green_volumes; the exchange's green settlement statement gives it."
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from sides
where side_mwh is null and basis = 'unknown'
union all
select
    {{ finding('blocker', 'green_volume_missing', say(
        'The certificates of contract {contract_id} in {month:month} are withheld: the energy of {party_id} is '
        'withheld.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from sides
where side_mwh is null and basis <> 'unknown'
union all
select
    {{ finding('blocker', 'environmental_price_missing', say(
        'The environmental value of contract {contract_id} in {month:month} is withheld. Supply its '
        'environmental_price, even if it is 0.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from contracts
where environmental_price is null and certificates > 0
union all
select
    {{ finding('blocker', 'green_fuel_not_renewable', say(
        'Contract {contract_id} is of kind green, but its fuel is {fuel}, so its certificates of {month:month} are '
        'withheld. Correct its kind or its fuel.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from contracts
where not is_renewable and contract_mwh > 0
union all
select
    {{ finding('blocker', 'carried_fraction_unknown', say(
        "The certificates of contract {contract_id} in {month:month} are withheld, as an earlier month's are. Clear "
        "that month, or supply carried_mwh in green_volumes from the exchange's green settlement statement."
    ), file='source_file', line='source_line', month='month') }}
from contracts
where carried_mwh is null and least_mwh > 0
union all
select
    {{ finding('blocker', 'green_volume_missing', say(
        'The environmental value of {participant_id} in {month:month} is withheld: it rests on the green contracts of '
        '{retailer_id}, which is not settled here.'
    ), file='source_file', line='source_line', month='month') }}
from {{ ref('int_beijing_packages') }}
where not is_retailer_settled and green_mwh is null
union all
select
    {{ finding('warning', 'green_volume_assumed', say(
        '{party_id} is not metered here, so in {month:year} its side of {contract_ids} is taken as met in full. '
        'Supply green_volumes if it was not.'
    ), participant_id='participant_id', month='month') }}
from assumed
union all
select
    {{ finding('warning', 'certificates_not_settled', say(
        'The environmental value of what {buyer_id} bought in {month:year} is not settled: it is not settled here as '
        'a Beijing buyer.'
    ), participant_id='buyer_id', month='month') }}
from uncounted
