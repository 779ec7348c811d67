-- Whose figures rest on whose. Those below hold in every market; a rulebook adds its own.
with retail as (
    select * from {{ ref('int_retail_payments') }}
),

green as (
    select * from {{ ref('stg_contracts') }}
    where kind = 'green'
),

within_month as (
    -- A package that is linked to its retailer's contracts.
    select
        'price' as step,
        retailer_id as from_id,
        participant_id as to_id,
        month
    from retail
    where rests_on <> 'nothing'
    union all
    -- A retailer's energy is its users'.
    select
        'holder' as step,
        participant_id as from_id,
        retailer_id as to_id,
        month
    from {{ ref('stg_retail_contracts') }}
    union all
    -- A user without a package this month may well belong to a retailer that it has within a year of it.
    select distinct
        'holder' as step,
        unbound.participant_id as from_id,
        bound.retailer_id as to_id,
        unbound.month
    from {{ ref('int_unbound_retail_users') }} as unbound
    inner join {{ ref('stg_retail_contracts') }} as bound on unbound.participant_id = bound.participant_id
    where bound.month between {{ plus_months('unbound.month', -12) }} and {{ plus_months('unbound.month', 12) }}
    union all
    -- So does one whose package has gone from the inputs belong to the retailer that its closed month had.
    select
        'holder' as step,
        billed.participant_id as from_id,
        billed.reference as to_id,
        billed.month
    from {{ ref('stg_frozen_sources') }} as billed
    left join retail on billed.participant_id = retail.participant_id and billed.month = retail.month
    where billed.input = 'retail_contracts' and billed.reference <> '' and retail.month is null
    union all
    -- Certificates go by the lesser of both sides' energy.
    select
        'counterparty' as step,
        if(sides.is_buyer, green.buyer_id, green.seller_id) as from_id,
        if(sides.is_buyer, green.seller_id, green.buyer_id) as to_id,
        green.month
    from green
    cross join (values (true), (false)) as sides (is_buyer)
    union all
    -- A package that shares its retailer's volumes or costs.
    select
        'customer' as step,
        retailer_id as from_id,
        participant_id as to_id,
        month
    from retail
    where rests_on = 'volume'
)

select
    step,
    from_id,
    month as from_month,
    to_id,
    month as to_month
from within_month
union all
{{ from_rulebooks('links') }}
