-- Beijing green 六: green inputs that do not count as they were given, and one that is assumed for want of a row.
with counts as (
    select * from {{ ref('int_certificate_counts') }}
),

stated as (
    select
        volumes.*,
        contracts.kind,
        counts.buyer_id,
        counts.is_carried,
        concat_ws(
            ', ',
            case
                when counts.seller_basis = 'metered' and volumes.seller_side_mwh <> counts.seller_side_mwh
                    then 'seller_side_mwh'
            end,
            case
                when counts.buyer_basis = 'metered' and volumes.buyer_side_mwh <> counts.buyer_side_mwh
                    then 'buyer_side_mwh'
            end
        ) as overruled_columns
    from {{ ref('stg_green_volumes') }} as volumes
    left join {{ ref('stg_contracts') }} as contracts
        on volumes.contract_id = contracts.contract_id and volumes.month = contracts.month
    left join counts on volumes.contract_id = counts.contract_id and volumes.month = counts.month
),

not_green as (
    select
        contracts.*,
        row_number() over (partition by contracts.contract_id order by contracts.month) as occurrence
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as buyers
        on contracts.buyer_id = buyers.participant_id and contracts.month = buyers.month
    where buyers.market = 'beijing' and contracts.kind <> 'green' and contracts.environmental_price > 0
),

-- The first month to be counted after months of the same contract that are not settled here.
after_unsettled as (
    select
        contracts.contract_id,
        min(later.month) as month,
        min(later.buyer_id) as participant_id,
        min(case when later.stated_carried_mwh is not null then later.month end) as stated_month
    from {{ ref('int_contracts') }} as contracts
    {{ join_term('green_fraction', "'beijing'", 'contracts.month') }}
    inner join counts as later on contracts.contract_id = later.contract_id and contracts.month < later.month
    left join counts as own on contracts.contract_id = own.contract_id and contracts.month = own.month
    where green_fraction.value is not null and contracts.mwh > 0 and own.month is null
    group by contracts.contract_id, contracts.month
),

assumed as (
    select distinct
        contract_id,
        month,
        participant_id
    from after_unsettled
    where coalesce(stated_month > month, true)
)

select
    {{ finding('warning', 'green_volume_not_used', say(
        'This row is left out: {contract_id} is not a green contract in {month:month}.'
    ), file='source_file', line='source_line', month='month') }}
from stated
where coalesce(kind <> 'green', true)
union all
select
    {{ finding('warning', 'green_volume_not_used', say(
        'For contract {contract_id} in {month:month}, the readings here give another figure than {overruled_columns}. '
        'The readings count.'
    ), file='source_file', line='source_line', participant_id='buyer_id', month='month') }}
from stated
where overruled_columns <> ''
union all
select
    {{ finding('warning', 'green_volume_not_used', say(
        'carried_mwh of contract {contract_id} is left out: the edition of {month:month} carries no fraction.'
    ), file='source_file', line='source_line', participant_id='buyer_id', month='month') }}
from stated
where carried_mwh > 0 and not is_carried
union all
select
    {{ finding('warning', 'environmental_price_not_used', say(
        'Contract {contract_id} has an environmental_price, but is of kind {kind}, so it earns no certificates.'
    ), file='source_file', line='source_line', participant_id='buyer_id', month='month') }}
from not_green
where occurrence = 1
union all
select
    {{ finding('warning', 'carried_fraction_assumed', say(
        'Contract {contract_id} has months before {month:month} that are not settled here, so no fraction of a '
        'certificate is carried from them. Supply carried_mwh in green_volumes if there was one.'
    ), participant_id='participant_id', month='month') }}
from assumed
