-- Beijing green 二, 七: a retailer passes each contract's certificates on to its users, whole, by their green energy.
with claims as (
    select
        contracts.contract_id,
        contracts.month,
        contracts.certificates as contract_certificates,
        contracts.environmental_price_yuan_per_mwh as environmental_price,
        users.retailer_id,
        users.participant_id,
        users.green_mwh,
        users.source_file,
        users.source_line
    from {{ ref('int_green_certificates') }} as contracts
    inner join {{ ref('int_beijing_retail') }} as users
        on contracts.buyer_id = users.retailer_id and contracts.month = users.month
    where coalesce(users.green_mwh > 0, true) and coalesce(contracts.certificates > 0, true)
),

allocated as (
    {{ allocate(
        'claims', 'contract_certificates', 'green_mwh', 'contract_id, month', 'participant_id', 0, 'certificates'
    ) }}
)

select
    contract_id,
    month,
    participant_id,
    retailer_id,
    green_mwh,
    sum(green_mwh) over (partition by contract_id, month) as users_green_mwh,
    contract_certificates,
    certificates,
    environmental_price,
    {{ priced_if_any('certificates', 'environmental_price') }} as amount_yuan,
    source_file,
    source_line
from allocated
