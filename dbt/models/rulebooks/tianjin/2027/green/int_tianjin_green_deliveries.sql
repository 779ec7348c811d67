-- Tianjin 2027 green Art. 3, 18, 19, 39: a seller's output and a user's use are each split by the allotments, and an
-- allotment earns the lesser of its two parts, in whole MWh.
with allotments as (
    select
        allotments.contract_id,
        allotments.month,
        allotments.participant_id,
        allotments.retailer_id,
        allotments.allotted_mwh,
        contracts.seller_side_mwh,
        {{ smaller('users.metered_mwh', 'allotments.green_mwh') }} as green_use_mwh
    from {{ ref('int_tianjin_allotments') }} as allotments
    inner join {{ ref('int_tianjin_green_contracts') }} as contracts
        on allotments.contract_id = contracts.contract_id and allotments.month = contracts.month
    inner join {{ ref('int_tianjin_parties') }} as users
        on allotments.participant_id = users.participant_id and allotments.month = users.month
),

by_output as (
    {{ allocate(
        'allotments', 'seller_side_mwh', 'allotted_mwh', 'contract_id, month', 'participant_id', 3, 'output_mwh'
    ) }}
),

supplied as (
    select
        contract_id,
        month,
        participant_id,
        retailer_id,
        allotted_mwh,
        green_use_mwh,
        {{ smaller('output_mwh', 'allotted_mwh') }} as supplied_mwh
    from by_output
),

by_use as (
    {{ allocate('supplied', 'green_use_mwh', 'allotted_mwh', 'participant_id, month', 'contract_id', 3, 'part_mwh') }}
)

select
    contract_id,
    month,
    participant_id,
    retailer_id,
    allotted_mwh,
    supplied_mwh,
    {{ smaller('part_mwh', 'allotted_mwh') }} as used_mwh,
    cast(floor({{ smaller('part_mwh', 'supplied_mwh') }}) as decimal(18, 0)) as certificates
from by_use
